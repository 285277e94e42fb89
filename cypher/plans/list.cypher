MATCH (plan:Plan)
WHERE plan.createdAt <= coalesce(datetime($createdAt), datetime('9999'))
  AND ($id IS NULL OR plan.createdAt < datetime($createdAt) OR plan.id < $id)
  AND NOT ($omitsSteps AND plan.kind = 'edit' AND EXISTS { (:Plan {parent: plan.id, kind: 'edit'}) })
WITH plan ORDER BY plan.createdAt DESC, plan.id DESC LIMIT toInteger($limit)
RETURN plan.id AS id, plan.status AS status, toString(plan.createdAt) AS createdAt, plan.summary AS summary, plan.error AS error,
  plan.kind AS kind, plan.date AS date, plan.file AS file, plan.parent AS parent

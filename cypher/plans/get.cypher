MATCH (plan:Plan {id: $id})
RETURN plan.id AS id, plan.status AS status, toString(plan.createdAt) AS createdAt,
  plan.progress AS progress, plan.plan AS plan, plan.error AS error,
  plan.kind AS kind, plan.date AS date, plan.file AS file, plan.parent AS parent

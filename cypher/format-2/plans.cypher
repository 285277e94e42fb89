MATCH (plan:Plan)
WHERE plan.kind IS NULL
RETURN plan.id AS id, plan.request AS request
LIMIT 20

MATCH (plan:Plan)
WHERE plan.endedAt > $after
RETURN plan.status AS status, (plan.endedAt - plan.startedAt) / 1000.0 AS seconds, plan.endedAt AS endedAt

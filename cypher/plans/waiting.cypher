MATCH (plan:Plan)
WHERE plan.status IN ['queued', 'running'] AND (plan.status = 'queued' OR plan.claimedUntil < timestamp())
RETURN plan.id AS id
ORDER BY plan.createdAt

// A plan waits if it is queued, or if its runner fell silent. That is checked again once the node is locked.
MATCH (plan:Plan)
WHERE plan.status IN ['queued', 'running'] AND (plan.status = 'queued' OR plan.claimedUntil < timestamp())
WITH plan ORDER BY plan.createdAt LIMIT 1
WITH plan, CASE WHEN plan.threads < $threads THEN plan.threads ELSE $threads END AS threads
WHERE threads <= $free
SET plan.touchedAt = timestamp()
WITH plan, threads
WHERE plan.status = 'queued' OR (plan.status = 'running' AND plan.claimedUntil < timestamp())
SET plan.status = 'running', plan.token = $token, plan.attempts = plan.attempts + 1,
  plan.claimedUntil = timestamp() + toInteger($milliseconds)
RETURN plan.id AS id, plan.token AS token, plan.problem AS problem, plan.attempts AS attempts, threads

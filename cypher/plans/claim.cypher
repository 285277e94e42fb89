// A plan waits if it is queued, or if its runner fell silent. That is checked again once the node is locked.
// A plan from an older store has no expected seconds, and counts as long.
MATCH (plan:Plan)
WHERE plan.status IN ['queued', 'running'] AND (plan.status = 'queued' OR plan.claimedUntil < timestamp())
  AND ($id IS NULL OR plan.id = $id) AND NOT plan.id IN $except AND NOT EXISTS { (:Store {isRestoring: true}) }
WITH plan, coalesce(plan.seconds, $longest) AS seconds
WHERE seconds < $underSeconds
WITH plan, seconds ORDER BY plan.createdAt LIMIT 1
WITH plan, seconds, CASE WHEN plan.threads < $threads THEN plan.threads ELSE $threads END AS threads
WHERE threads <= $free
SET plan.touchedAt = timestamp()
WITH plan, seconds, threads
WHERE plan.status = 'queued' OR (plan.status = 'running' AND plan.claimedUntil < timestamp())
SET plan.status = 'running', plan.token = $token, plan.attempts = plan.attempts + 1, plan.startedAt = timestamp(),
  plan.claimedUntil = timestamp() + toInteger($milliseconds)
RETURN plan.id AS id, plan.token AS token, plan.request AS request, plan.attempts AS attempts, threads, seconds

// Only the holder of the claim may write, so a plan that was run twice still has one result.
MATCH (plan:Plan {id: $id})
SET plan.touchedAt = timestamp()
WITH plan
WHERE plan.status = 'running' AND plan.token = $token
SET plan += $changes,
  plan.claimedUntil = timestamp() + toInteger($milliseconds),
  plan.status = CASE WHEN plan.isCancelled AND $status IN ['done', 'queued'] THEN 'cancelled' ELSE $status END,
  plan.endedAt = CASE WHEN $status IN ['done', 'failed'] THEN timestamp() END,
  plan.attempts = plan.attempts - CASE $status WHEN 'queued' THEN 1 ELSE 0 END
RETURN plan.isCancelled AS isCancelled

// The first SET locks the node before its status is read.
MATCH (plan:Plan {id: $id})
SET plan.touchedAt = timestamp()
WITH plan
WHERE plan.status IN ['queued', 'running']
SET plan.isCancelled = true, plan.status = CASE plan.status WHEN 'queued' THEN 'cancelled' ELSE 'running' END

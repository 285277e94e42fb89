// After a rollback: the next revision goes without the speeds that were added after the current one.
MATCH (speeds:LinkSpeeds)
WHERE speeds.since > $current AND speeds.since <= $head AND speeds.until IS NULL
WITH speeds LIMIT 50000
SET speeds.until = toInteger($head) + 1
RETURN count(*) AS count

// After a rollback: the next revision goes without the links that were added after the current one.
MATCH ()-[link:LINK]->()
WHERE link.since > $current AND link.since <= $head AND link.until IS NULL
WITH link LIMIT 50000
SET link.until = toInteger($head) + 1
RETURN count(*) AS count

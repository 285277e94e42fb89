// After a rollback: the next revision goes without the profiles that were added after the current one.
MATCH (given:LinkProfiles {kind: $kind})
WHERE given.since > $current AND given.since <= $head AND given.until IS NULL
WITH given LIMIT 50000
SET given.until = toInteger($head) + 1
RETURN count(*) AS count

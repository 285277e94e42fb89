// After a rollback: copies into the next revision the profiles that are in the current one and were ended since.
MATCH (given:LinkProfiles {kind: $kind})
WHERE given.since <= $current AND given.until > $current AND given.until <= $head
  AND NOT EXISTS { (newer:LinkProfiles {kind: $kind, linkId: given.linkId}) WHERE newer.since > $head }
WITH given LIMIT 50000
CREATE (copy:LinkProfiles)
SET copy = properties(given), copy.since = toInteger($head) + 1, copy.until = null
RETURN count(*) AS count

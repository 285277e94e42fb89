// The profiles that an unfinished revision added.
MATCH (given:LinkProfiles {kind: $kind})
WHERE given.since > $head
WITH given LIMIT 50000
DELETE given
RETURN count(*) AS count

// The profiles that an unfinished revision ended live on.
MATCH (given:LinkProfiles {kind: $kind})
WHERE given.until > $head
WITH given LIMIT 50000
REMOVE given.until
RETURN count(*) AS count

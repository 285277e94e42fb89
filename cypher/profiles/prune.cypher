// The profiles that live in none of the kept revisions.
MATCH (given:LinkProfiles {kind: $kind})
WHERE given.until IS NOT NULL AND none(revision IN $kept WHERE given.since <= revision AND revision < given.until)
WITH given LIMIT 50000
DELETE given
RETURN count(*) AS count

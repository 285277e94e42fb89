// The links that live in none of the kept revisions, and that no stored plan drives on.
MATCH ()-[link:LINK]->()
WHERE link.until IS NOT NULL AND none(revision IN $kept WHERE link.since <= revision AND revision < link.until)
  AND coalesce(link.keptForPlans, '') <> $mark
WITH link LIMIT 50000
DELETE link
RETURN count(*) AS count

// The links that live in none of the kept revisions.
MATCH ()-[link:LINK]->()
WHERE link.until IS NOT NULL AND none(revision IN $kept WHERE link.since <= revision AND revision < link.until)
WITH link LIMIT 50000
DELETE link
RETURN count(*) AS count

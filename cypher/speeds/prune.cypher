// The speeds that live in none of the kept revisions.
MATCH (speeds:LinkSpeeds)
WHERE speeds.until IS NOT NULL AND none(revision IN $kept WHERE speeds.since <= revision AND revision < speeds.until)
WITH speeds LIMIT 50000
DELETE speeds
RETURN count(*) AS count

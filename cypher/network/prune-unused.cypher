MATCH (junction:Junction)
WHERE NOT EXISTS { (junction)--() }
WITH junction LIMIT 50000
DELETE junction
RETURN count(*) AS count

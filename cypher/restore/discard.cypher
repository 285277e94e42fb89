MATCH (node)
WHERE labels(node)[0] IN $labels
WITH node LIMIT 10000
DETACH DELETE node
RETURN count(*) AS count

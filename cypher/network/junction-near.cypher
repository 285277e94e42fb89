MATCH (junction:Junction)-[link:LINK]-()
WHERE point.distance(junction.location, point({x: $x, y: $y})) <= $meters
  AND link.since <= $revision AND (link.until IS NULL OR link.until > $revision)
RETURN junction.id AS id, junction.location.x AS x, junction.location.y AS y
ORDER BY point.distance(junction.location, point({x: $x, y: $y})), id LIMIT 1

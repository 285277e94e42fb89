// The links that start in a box. The driver is slow on many rows and on very long ones, so they come in buckets.
MATCH (from:Junction)
USING POINT INDEX from:Junction(location)
WHERE point.withinBBox(from.location, point({x: $minX, y: $minY}), point({x: $maxX, y: $maxY}))
MATCH (from)-[link:LINK]->(to)
WHERE link.since <= $revision AND (link.until IS NULL OR link.until > $revision)
RETURN link.fingerprint % 256 AS bucket,
  collect(link.id) AS id, collect(from.id) AS from, collect(to.id) AS to,
  collect(link.roadClass) AS roadClass, collect(link.oneway) AS oneway, collect(link.name) AS name,
  collect(link.maxSpeedKmh) AS maxSpeedKmh, collect(link.speedKmh) AS speedKmh,
  collect(link.lengthMeters) AS lengthMeters, collect(link.wkt) AS wkt,
  collect(coalesce(link.roadRules, '')) AS roadRules, collect(coalesce(link.roadNumber, '')) AS roadNumber

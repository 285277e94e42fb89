MATCH (from)-[link:LINK {isLong: true}]->(to)
WHERE link.since <= $revision AND (link.until IS NULL OR link.until > $revision)
RETURN link.fingerprint % 256 AS bucket,
  collect(link.id) AS id, collect(from.id) AS from, collect(to.id) AS to,
  collect(link.roadClass) AS roadClass, collect(link.oneway) AS oneway, collect(link.name) AS name,
  collect(link.maxSpeedKmh) AS maxSpeedKmh, collect(link.speedKmh) AS speedKmh,
  collect(link.lengthMeters) AS lengthMeters, collect(link.wkt) AS wkt,
  collect(coalesce(link.roadRules, '')) AS roadRules, collect(coalesce(link.roadNumber, '')) AS roadNumber

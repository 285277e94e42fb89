// In a few rows of lists, which the driver reads far faster than a row per link.
MATCH (speeds:LinkSpeeds)
WHERE speeds.since <= $revision AND (speeds.until IS NULL OR speeds.until > $revision)
RETURN left(speeds.forward, 1) AS bucket,
  collect(speeds.linkId) AS linkId, collect(speeds.forward) AS forward, collect(speeds.backward) AS backward

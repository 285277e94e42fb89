UNWIND $ids AS id
MATCH (speeds:LinkSpeeds {linkId: id})
WHERE speeds.since <= $revision AND (speeds.until IS NULL OR speeds.until > $revision)
RETURN collect(id) AS linkId, collect(speeds.forward) AS forward, collect(speeds.backward) AS backward

UNWIND $ids AS id
MATCH (speeds:LinkSpeeds {linkId: id})
WHERE speeds.until IS NULL
SET speeds.until = toInteger($revision)

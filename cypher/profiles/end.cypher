UNWIND $ids AS id
MATCH (given:LinkProfiles {kind: $kind, linkId: id})
WHERE given.until IS NULL
SET given.until = toInteger($revision)

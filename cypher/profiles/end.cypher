UNWIND $ids AS id
MATCH (given:LinkProfiles {kind: $kind, linkId: id})
USING INDEX SEEK given:LinkProfiles(linkId)
WHERE given.until IS NULL
SET given.until = toInteger($revision)

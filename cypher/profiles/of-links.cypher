UNWIND $ids AS id
MATCH (given:LinkProfiles {kind: $kind, linkId: id})
USING INDEX SEEK given:LinkProfiles(linkId)
WHERE given.since <= $revision AND (given.until IS NULL OR given.until > $revision)
RETURN right(id, 2) AS bucket,
  collect(id) AS linkId, collect(given.forward) AS forward, collect(given.backward) AS backward,
  collect(coalesce(given.priors, '')) AS priors, collect(coalesce(given.learned, '')) AS learned

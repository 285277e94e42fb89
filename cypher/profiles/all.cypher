// In a few rows of lists, which the driver reads far faster than a row per link.
MATCH (given:LinkProfiles {kind: $kind})
WHERE given.since <= $revision AND (given.until IS NULL OR given.until > $revision)
RETURN left(given.forward, 1) AS bucket,
  collect(given.linkId) AS linkId, collect(given.forward) AS forward, collect(given.backward) AS backward,
  collect(coalesce(given.priors, '')) AS priors, collect(coalesce(given.learned, '')) AS learned

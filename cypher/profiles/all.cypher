// In buckets, which the driver reads far faster than a row per link.
MATCH (given:LinkProfiles {kind: $kind})
WHERE given.since <= $revision AND (given.until IS NULL OR given.until > $revision)
RETURN right(given.linkId, 3) AS bucket,
  collect(given.linkId) AS linkId, collect(given.forward) AS forward, collect(given.backward) AS backward,
  collect(coalesce(given.priors, '')) AS priors, collect(coalesce(given.learned, '')) AS learned

// Profiles outlive their links, so that a rollback finds them: only those of links that exist count.
MATCH (given:LinkProfiles {kind: $kind})
WHERE given.since <= $revision AND (given.until IS NULL OR given.until > $revision)
  AND EXISTS {
    ()-[link:LINK {id: given.linkId}]->() WHERE link.since <= $network AND (link.until IS NULL OR link.until > $network)
  }
RETURN count(given) AS withProfile, count(given.learned) AS learned

// The link with this id that the revision has, or else the last one before it, or else the first one after.
MATCH ()-[link:LINK {id: $linkId}]->()
RETURN link.since AS since
ORDER BY link.since > $revision, abs(link.since - $revision) LIMIT 1

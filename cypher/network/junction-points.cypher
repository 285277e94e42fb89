// A junction that has moved has a node for each of its places: the one with a link in this revision counts.
UNWIND $ids AS id
MATCH (junction:Junction {id: id})-[link:LINK]-()
USING INDEX SEEK junction:Junction(id)
WHERE link.since <= $revision AND (link.until IS NULL OR link.until > $revision) AND NOT link.id IN $apartFrom
RETURN DISTINCT id, junction.location.x AS x, junction.location.y AS y

// Since the ids were listed, a node may have been deleted, and its id may have gone to another.
UNWIND $ids AS id
MATCH (node)
WHERE elementId(node) = id AND $label IN labels(node)
RETURN id, $label AS label, properties(node) AS properties

UNWIND $ids AS id
MATCH (node)
WHERE elementId(node) = id AND $label IN labels(node)
MATCH (node)-[*1..2]->(member)
RETURN elementId(member) AS id, labels(member)[0] AS label, properties(member) AS properties

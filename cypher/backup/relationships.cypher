UNWIND $ids AS id
MATCH (node)
WHERE elementId(node) = id
MATCH (node)-[relationship]->(other)
RETURN id AS from, elementId(other) AS to, type(relationship) AS type, properties(relationship) AS properties

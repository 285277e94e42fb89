// In the order in which a delivery locks its sites.
MATCH (node:$($label))
WITH node ORDER BY node.id
RETURN elementId(node) AS id

MATCH (node:SeenDay)
WHERE NOT EXISTS { (:Site {id: node.site}) }
RETURN elementId(node) AS id

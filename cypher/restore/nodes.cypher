UNWIND $properties AS properties
CREATE (node:$($label))
SET node = properties
RETURN collect(elementId(node)) AS ids

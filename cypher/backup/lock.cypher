// Changes nothing, but waits for whoever is writing to these nodes, and keeps others off until the transaction ends.
UNWIND $ids AS id
MATCH (node)
WHERE elementId(node) = id AND $label IN labels(node)
SET node.isBeingCopied = true
REMOVE node.isBeingCopied

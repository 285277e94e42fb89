UNWIND range(0, size($from) - 1) AS at
CALL (at) { MATCH (from) WHERE elementId(from) = $from[at] RETURN from }
CALL (at) { MATCH (to) WHERE elementId(to) = $to[at] RETURN to }
CREATE (from)-[relationship:$($type)]->(to)
SET relationship = $properties[at]

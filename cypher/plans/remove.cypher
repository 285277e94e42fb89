MATCH (plan:Plan {id: $id})
DELETE plan
RETURN true AS found

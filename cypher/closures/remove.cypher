MATCH (closure:Closure {id: $id})
DELETE closure
RETURN true AS found

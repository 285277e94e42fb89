MATCH (closure:Closure {id: $id})
SET closure.anchor = $anchor

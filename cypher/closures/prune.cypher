MATCH (closure:Closure)
WHERE closure.end < datetime()
DELETE closure
RETURN count(*) AS count

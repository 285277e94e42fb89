MATCH (closure:Closure)
WHERE closure.anchor IS NULL
RETURN closure.id AS id, closure.linkId AS linkId

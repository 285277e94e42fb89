MATCH (closure:Closure)
RETURN closure {.id, .linkId, .direction, .reason, start: closure.start.epochSeconds, end: closure.end.epochSeconds} AS closure
ORDER BY closure.start, closure.id

MATCH (closure:Closure)
RETURN closure {
  .id, .linkId, .direction, .reason, .anchor, .links, .placedIn,
  start: closure.start.epochSeconds, end: closure.end.epochSeconds
} AS closure
ORDER BY closure.start, closure.id

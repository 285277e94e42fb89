MATCH (closure:Closure)
RETURN closure {
  .id, .linkId, .direction, .reason, .anchor, .further, .record, .links, .placedIn, .addedAt,
  start: closure.start.epochSeconds, end: closure.end.epochSeconds
} AS closure
ORDER BY closure.start, closure.id

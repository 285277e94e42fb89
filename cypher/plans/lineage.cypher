MATCH (plan:Plan {id: $id})
RETURN plan {.kind, .date, .file, .parent, .day, .plannedAt} AS lineage

MATCH (:Job {name: $job})-[:RAN]->(run)
RETURN run.id AS id, run.trigger AS trigger, run.status AS status, toString(run.startedAt) AS startedAt,
  toString(run.endedAt) AS endedAt, run.message AS message
ORDER BY run.startedAt DESC

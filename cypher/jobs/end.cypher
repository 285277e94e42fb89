// Also deletes all but the latest runs that succeeded, and the latest that did not.
MATCH (job:Job {name: $job})-[:RAN]->(ended {id: $id})
SET ended.status = $status, ended.message = $message, ended.endedAt = datetime.realtime()
WITH job
MATCH (job)-[:RAN]->(run)
WITH run ORDER BY run.startedAt DESC
WITH run.status = 'done' AS succeeded, collect(run) AS runs
FOREACH (old IN runs[toInteger($kept)..] | DETACH DELETE old)

MERGE (job:Job {name: $job})
WITH job, job.dueAt AS before
SET job.dueAt = toInteger($dueAt)
RETURN before

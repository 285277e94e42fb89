// Runs never overlap, so one that is still running has lost its process.
MERGE (job:Job {name: $job})
FOREACH (run IN [(job)-[:RAN]->(open {status: 'running'}) | open] | SET run.status = 'interrupted')
CREATE (job)-[:RAN]->(:JobRun {id: $id, trigger: $trigger, status: 'running', startedAt: datetime.realtime()})

// Makes those who add to the queue take turns, so that each counts what the last one added.
MERGE (lease:Lease {name: 'queue'})
SET lease.askedAt = timestamp()

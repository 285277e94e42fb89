MATCH (lease:Lease {name: $name})
SET lease.askedAt = timestamp()
WITH lease
WHERE lease.holder = $holder
REMOVE lease.holder

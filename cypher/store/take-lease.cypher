// Returns a row if the lease was free. The first SET locks the node before its state is read.
MERGE (lease:Lease {name: $name})
SET lease.askedAt = timestamp()
WITH lease
WHERE lease.holder IS NULL OR lease.expiresAt < timestamp()
SET lease.holder = $holder, lease.expiresAt = timestamp() + toInteger($milliseconds)
RETURN lease.holder AS holder

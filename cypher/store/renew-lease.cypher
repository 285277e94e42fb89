// Returns a row if the lease is still this holder's. The first SET locks the node before its state is read.
MATCH (lease:Lease {name: $name})
SET lease.askedAt = timestamp()
WITH lease
WHERE lease.holder = $holder
SET lease.expiresAt = timestamp() + toInteger($milliseconds)
RETURN lease.holder AS holder

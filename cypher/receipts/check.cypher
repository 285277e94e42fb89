// The SET waits for an earlier attempt that is still being committed, since that holds the node's lock.
MERGE (receipt:Receipt {slot: $slot})
SET receipt.touchedAt = timestamp()
RETURN coalesce(receipt.transaction = $transaction, false) AS isCommitted

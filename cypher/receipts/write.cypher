MERGE (receipt:Receipt {slot: $slot})
SET receipt.transaction = $transaction, receipt.touchedAt = timestamp()

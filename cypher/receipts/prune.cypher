// A receipt is needed for some seconds. Those that are a day old belong to processes that have ended, or that will write new ones.
MATCH (receipt:Receipt)
WHERE receipt.touchedAt < timestamp() - 86400000
DELETE receipt

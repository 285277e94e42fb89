MERGE (fleet:Fleet {name: $name})
SET fleet.json = $json, fleet.savedAt = datetime.realtime()

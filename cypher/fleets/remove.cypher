MATCH (fleet:Fleet {name: $name})
DELETE fleet
RETURN true AS found

UNWIND $ids AS id
MATCH ()-[link:LINK {id: id}]->()
WHERE link.until IS NULL
SET link.until = toInteger($revision)

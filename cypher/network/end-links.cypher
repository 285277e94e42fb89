UNWIND $ids AS id
MATCH ()-[link:LINK {id: id}]->()
USING INDEX SEEK link:LINK(id)
WHERE link.until IS NULL
SET link.until = toInteger($revision)

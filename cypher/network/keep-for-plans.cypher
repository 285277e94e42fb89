UNWIND $ids AS id
MATCH ()-[link:LINK {id: id}]->()
USING INDEX SEEK link:LINK(id)
WHERE link.since <= $revision AND link.until > $revision
SET link.keptForPlans = $mark

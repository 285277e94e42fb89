UNWIND range(0, size($id) - 1) AS at
MERGE (record:SituationRecord {id: $id[at]})
SET record.json = $json[at], record.keepUntil = $keepUntil[at]

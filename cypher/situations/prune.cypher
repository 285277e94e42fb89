MATCH (record:SituationRecord)
WHERE record.keepUntil < timestamp() / 1000.0
DELETE record

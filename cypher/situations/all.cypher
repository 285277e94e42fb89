MATCH (record:SituationRecord)
RETURN collect(record.json) AS records

UNWIND $records AS record
MATCH (closure:Closure {record: record})
DELETE closure

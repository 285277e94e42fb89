// The first SET locks the dispatch, so two taps at once make one report. The first word of "done" sets its time.
MERGE (dispatch:Dispatch {day: $day})
SET dispatch.reportedAt = timestamp()
MERGE (dispatch)-[:TO]->(driver:Driver {vehicle: $vehicle})
MERGE (driver)-[:REPORTED]->(report:DriverReport {key: $key})
ON CREATE SET report += {kind: $kind, id: $id, part: $part, at: $at}

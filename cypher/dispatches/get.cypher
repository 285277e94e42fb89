MATCH (dispatch:Dispatch {day: $day})
RETURN dispatch.planId AS planId,
  COLLECT { MATCH (dispatch)-[:TO]->(driver) WHERE driver.token IS NOT NULL RETURN driver {.vehicle, .token} ORDER BY driver.vehicle } AS drivers,
  COLLECT {
    MATCH (dispatch)-[:TO]->(driver)-[:REPORTED]->(report)
    RETURN report {.kind, .id, .part, .at, vehicle: driver.vehicle} ORDER BY report.at
  } AS reports

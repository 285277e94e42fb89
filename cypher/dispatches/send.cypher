// A vehicle keeps its token from one plan of the day to the next.
MERGE (dispatch:Dispatch {day: $day})
SET dispatch.planId = $planId, dispatch.expiresAt = $expiresAt
WITH dispatch
UNWIND range(0, size($vehicles) - 1) AS at
MERGE (dispatch)-[:TO]->(driver:Driver {vehicle: $vehicles[at]})
SET driver.token = coalesce(driver.token, $tokens[at])

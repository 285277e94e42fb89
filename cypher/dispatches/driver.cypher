MATCH (dispatch:Dispatch)-[:TO]->(driver:Driver {token: $token})
WHERE dispatch.expiresAt > timestamp() / 1000
RETURN dispatch.day AS day, dispatch.planId AS planId, driver.vehicle AS vehicle

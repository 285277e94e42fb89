MATCH (dispatch:Dispatch {day: $day})
REMOVE dispatch.planId
WITH dispatch
MATCH (dispatch)-[:TO]->(driver)
REMOVE driver.token

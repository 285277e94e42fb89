MATCH (:Dispatch {day: $day})-[:TO]->(:Driver {vehicle: $vehicle})-[:REPORTED]->(report {key: $key})
DETACH DELETE report

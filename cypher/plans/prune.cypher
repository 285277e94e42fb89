// The plans of one day, with its drivers' pages and reports.
CALL () {
  MATCH (:Dispatch {day: $day})-[:TO|REPORTED*0..2]->(part)
  WITH collect(part) AS parts
  FOREACH (part IN parts | DETACH DELETE part)
}
MATCH (plan:Plan)
WHERE plan.id IN $ids
DELETE plan

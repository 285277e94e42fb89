MATCH (plan:Plan {id: $id})
SET plan.outlook = $json, plan.lateStops = toInteger($lateStops), plan.checkedAt = datetime()

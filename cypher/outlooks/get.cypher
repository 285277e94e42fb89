MATCH (plan:Plan {id: $id})
RETURN plan.outlook AS json

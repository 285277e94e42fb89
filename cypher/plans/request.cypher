MATCH (plan:Plan {id: $id})
RETURN plan.request AS request

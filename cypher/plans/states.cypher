UNWIND $ids AS id
MATCH (plan:Plan {id: id})
RETURN plan.id AS id, plan.status AS status, plan.progress AS progress

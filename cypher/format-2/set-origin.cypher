MATCH (plan:Plan {id: $id})
SET plan += {kind: $kind, date: $date, day: plan.id, plannedAt: plan.createdAt.epochSeconds}

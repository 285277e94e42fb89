// A plan that was stopped early is driven too, if it has routes.
MATCH (plan:Plan)
WHERE plan.date IN $dates AND plan.status IN ['done', 'cancelled'] AND plan.summary IS NOT NULL AND plan.kind <> 'comparison'
WITH plan, EXISTS { (:Dispatch {day: plan.day, planId: plan.id}) } AS isDispatched
ORDER BY isDispatched DESC, plan.createdAt DESC
WITH plan.day AS day, head(collect({plan: plan, isDispatched: isDispatched})) AS first
WITH first.plan AS plan, first.isDispatched AS isDispatched
ORDER BY plan.date DESC, isDispatched DESC, plan.createdAt DESC LIMIT toInteger($limit)
RETURN plan.id AS planId, plan.date AS date, isDispatched, plan.lateStops AS lateStops, toString(plan.checkedAt) AS checkedAt

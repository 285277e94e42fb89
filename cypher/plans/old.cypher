// The days of which every plan is over and old, and whose drivers' pages have closed.
MATCH (plan:Plan)
WITH plan.day AS day, collect(plan) AS plans
WHERE all(plan IN plans WHERE plan.date < $date AND plan.createdAt.epochSeconds < $before AND NOT plan.status IN ['queued', 'running'])
  AND NOT EXISTS { (dispatch:Dispatch {day: day}) WHERE dispatch.expiresAt > timestamp() / 1000 }
RETURN day, [plan IN plans | plan.id] AS ids

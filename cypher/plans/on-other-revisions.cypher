// The plans that may drive on a revision of the network other than these. Their JSON is searched as text, so that only those are read.
MATCH (plan:Plan)
WHERE plan.plan CONTAINS '"networkRevision":' OR (
  plan.plan CONTAINS '"revisions":{"network":'
  AND none(revision IN $kept WHERE plan.plan CONTAINS '"revisions":{"network":' + toString(toInteger(revision)) + ',')
)
RETURN plan.id AS id

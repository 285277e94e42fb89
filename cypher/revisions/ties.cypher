MATCH (revision:Revision {kind: $kind})
RETURN revision.number AS number, revision.layout AS layout, revision.origin AS origin,
  coalesce(revision.speeds, 0) AS speeds, coalesce(revision.tolls, 0) AS tolls
ORDER BY number

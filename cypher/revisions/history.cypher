MATCH (store:Store {name: 'spits'}), (revision:Revision {kind: $kind})
RETURN revision.number AS number, toString(revision.createdAt) AS createdAt, revision.source AS source,
  revision.number = store[$kind] AS isCurrent, revision.links AS links,
  revision.added AS added, revision.changed AS changed, revision.removed AS removed
ORDER BY number DESC

MATCH (revision:Revision)
RETURN revision.kind AS kind, revision.number AS number, revision.createdAt.epochMillis AS createdAt,
  revision.source AS source, revision.details AS details
ORDER BY number

MATCH (revision:Revision {kind: $kind})
WHERE NOT revision.number IN $kept
DELETE revision

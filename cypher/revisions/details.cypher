MATCH (revision:Revision {kind: $kind, number: toInteger($number)})
RETURN revision.details AS details, revision.links AS links

// Another server may have got here first, and gone on to use the store.
MATCH (revision:Revision {kind: $kind, number: toInteger($number)})
WHERE revision.layout IS NULL
SET revision += {
  details: $details, layout: toInteger($ties.layout), origin: toInteger($ties.origin),
  speeds: toInteger($ties.speeds), tolls: toInteger($ties.tolls)
}

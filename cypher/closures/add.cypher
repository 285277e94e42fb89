CREATE (:Closure {
  id: $id, linkId: $linkId, direction: $direction, reason: $reason, anchor: $anchor,
  start: datetime({epochSeconds: toInteger($start)}), end: datetime({epochSeconds: toInteger($end)})
})

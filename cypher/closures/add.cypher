CREATE (:Closure {
  id: $id, linkId: $linkId, direction: $direction, reason: $reason,
  start: datetime({epochSeconds: toInteger($start)}), end: datetime({epochSeconds: toInteger($end)})
})

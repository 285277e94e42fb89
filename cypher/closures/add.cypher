CREATE (:Closure {
  id: $id, linkId: $linkId, direction: $direction, reason: $reason, anchor: $anchor, addedAt: timestamp() / 1000.0,
  start: datetime({epochSeconds: toInteger($start)}), end: datetime({epochSeconds: toInteger($end)})
})

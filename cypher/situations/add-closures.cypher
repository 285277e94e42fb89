UNWIND range(0, size($id) - 1) AS at
CREATE (:Closure {
  id: $id[at], record: $record[at], linkId: $linkId[at], direction: $direction[at], reason: $reason[at],
  anchor: $anchor[at], further: $further[at], addedAt: timestamp() / 1000.0,
  start: datetime({epochSeconds: toInteger($start[at])}), end: datetime({epochSeconds: toInteger($end[at])})
})

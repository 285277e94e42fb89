// Each parameter but the revision is a list with a value per link.
// MERGE would be shorter, but it cannot be told which index to use, and in a first import it may scan them all.
CALL () {
  UNWIND range(0, size($id) - 1) AS at
  UNWIND [[$from[at], $fromX[at], $fromY[at]], [$to[at], $toX[at], $toY[at]]] AS end
  WITH DISTINCT end[0] AS id, point({x: end[1], y: end[2]}) AS location
  OPTIONAL MATCH (known:Junction {id: id, location: location})
  USING INDEX SEEK known:Junction(id)
  WITH id, location WHERE known IS NULL
  CREATE (:Junction {id: id, location: location})
}
UNWIND range(0, size($id) - 1) AS at
MATCH (from:Junction {id: $from[at], location: point({x: $fromX[at], y: $fromY[at]})})
USING INDEX SEEK from:Junction(id)
MATCH (to:Junction {id: $to[at], location: point({x: $toX[at], y: $toY[at]})})
USING INDEX SEEK to:Junction(id)
CREATE (from)-[:LINK {
  id: $id[at], since: toInteger($revision), fingerprint: toInteger($fingerprint[at]), oneway: toInteger($oneway[at]),
  roadClass: $roadClass[at], maxSpeedKmh: $maxSpeedKmh[at], speedKmh: $speedKmh[at], lengthMeters: $lengthMeters[at],
  name: $name[at], wkt: $wkt[at], isLong: $isLong[at], roadRules: nullIf($roadRules[at], ''),
  roadNumber: nullIf($roadNumber[at], '')
}]->(to)

// Each parameter but the revision is a list with a value per link.
UNWIND range(0, size($id) - 1) AS at
MERGE (from:Junction {id: $from[at], location: point({x: $fromX[at], y: $fromY[at]})})
MERGE (to:Junction {id: $to[at], location: point({x: $toX[at], y: $toY[at]})})
CREATE (from)-[:LINK {
  id: $id[at], since: toInteger($revision), fingerprint: toInteger($fingerprint[at]), oneway: toInteger($oneway[at]),
  roadClass: $roadClass[at], maxSpeedKmh: $maxSpeedKmh[at], speedKmh: $speedKmh[at], lengthMeters: $lengthMeters[at],
  name: $name[at], wkt: $wkt[at], isLong: $isLong[at]
}]->(to)

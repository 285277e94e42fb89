// A day counts from 1970 in UTC. Its moments are ranges of minutes, each plus 10,000 for every second past the minute.
UNWIND range(0, size($id) - 1) AS at
MERGE (seen:SeenDay {site: $id[at], day: toInteger($day[at])})
SET seen.moments = $moments[at], seen.writtenAt = timestamp()

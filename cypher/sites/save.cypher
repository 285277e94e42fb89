UNWIND range(0, size($id) - 1) AS at
MERGE (site:Site {id: $id[at]})
ON CREATE SET site += {count: 0, newest: 0, forgottenUntil: 0}
SET site.alias = $alias[at], site.description = $description[at], site.pin = $pin[at],
  site.match = $match[at], site.matchedIn = toInteger($matchedIn[at])

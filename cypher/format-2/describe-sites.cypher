UNWIND range(0, size($id) - 1) AS at
MATCH (site:Site {id: $id[at]})
SET site.description = $description[at]
REMOVE site.match, site.matchedIn

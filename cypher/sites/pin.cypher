MATCH (site:Site {id: $id})
SET site.pin = $pin
REMOVE site.match, site.matchedIn

MATCH (site:Site {id: $id})
SET site.pin = $pin

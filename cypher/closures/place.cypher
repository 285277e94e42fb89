// The links that each closure lies on in one revision of the network, as ids with + or -.
UNWIND range(0, size($id) - 1) AS at
MATCH (closure:Closure {id: $id[at]})
// A record may have replaced its closure in the meantime.
WHERE coalesce(closure.addedAt, 0) = $addedAt[at]
SET closure.links = $links[at], closure.placedIn = toInteger($network)

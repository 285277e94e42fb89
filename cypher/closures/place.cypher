// The links that each closure lies on in one revision of the network, as ids with + or -.
UNWIND range(0, size($id) - 1) AS at
MATCH (closure:Closure {id: $id[at]})
SET closure.links = $links[at], closure.placedIn = toInteger($network)

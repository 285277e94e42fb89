// Returns a row if the store holds no data, or only what an unfinished restore left.
MATCH (store:Store {name: 'spits'})
WHERE store.isRestoring OR NOT EXISTS { MATCH (node) WHERE labels(node)[0] IN $labels }
SET store.isRestoring = true
RETURN true AS isEmpty

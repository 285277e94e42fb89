MATCH (store:Store {name: 'spits'})
RETURN properties(store) AS state

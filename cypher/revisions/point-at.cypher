MATCH (store:Store {name: 'spits'})
SET store.network = toInteger($network), store.speeds = toInteger($speeds), store.tolls = toInteger($tolls)

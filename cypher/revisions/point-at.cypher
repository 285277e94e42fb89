MATCH (store:Store {name: 'spits'})
SET store.network = coalesce(toInteger($pointers.network), store.network),
  store.speeds = coalesce(toInteger($pointers.speeds), store.speeds),
  store.tolls = coalesce(toInteger($pointers.tolls), store.tolls)

MATCH (store:Store {name: 'spits'})
REMOVE store.isRestoring

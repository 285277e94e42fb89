MATCH (store:Store {name: 'spits'})
SET store.isUnfinished = $isUnfinished

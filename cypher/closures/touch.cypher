// Tells every process that its list of closures is out of date. It also makes writers of closures take turns.
MATCH (store:Store {name: 'spits'})
SET store.closuresToken = randomUUID()

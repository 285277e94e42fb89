// Records which revisions are in use together.
MATCH (store:Store {name: 'spits'})
MATCH (network:Revision {kind: 'network', number: store.network})
SET network.speeds = store.speeds, network.tolls = store.tolls
WITH store, network
MATCH (profiles:Revision)
WHERE profiles.kind IN ['speeds', 'tolls'] AND profiles.number = store[profiles.kind]
SET profiles.layout = network.layout

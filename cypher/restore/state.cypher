// The store keeps its own id, by which running servers know it. New tokens have them read the closures and live speeds.
MATCH (store:Store {name: 'spits'})
OPTIONAL MATCH (recent:RecentSpeeds {name: 'spits'})
WITH store, store.id AS id, recent.newest AS newest
SET store += $state
SET store.id = id, store.closuresToken = randomUUID(), store.recentNewest = newest,
  store.recentToken = CASE WHEN newest IS NOT NULL THEN randomUUID() END
WITH store
MATCH (migration:Migration)
WHERE migration.number > $migrations
DELETE migration

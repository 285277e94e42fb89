// The token tells every process that its live speeds are out of date.
MATCH (recent:RecentSpeeds {name: 'spits'})
SET recent += {newest: $newest, network: toInteger($network), sites: $sites, speeds: $speeds}
WITH recent
MATCH (store:Store {name: 'spits'})
SET store.recentToken = randomUUID(), store.recentNewest = $newest

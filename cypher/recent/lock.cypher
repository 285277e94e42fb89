// Makes deliveries take turns.
MERGE (recent:RecentSpeeds {name: 'spits'})
SET recent.lockedAt = timestamp()

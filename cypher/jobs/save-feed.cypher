// The key is a hash of the address, which may hold a secret.
MERGE (feed:Feed {key: $key})
SET feed.state = $state

MATCH (feed:Feed {key: $key})
RETURN feed.state AS state

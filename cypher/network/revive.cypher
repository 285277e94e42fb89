// After a rollback: copies into the next revision the links that are in the current one and were ended since.
MATCH (from)-[link:LINK]->(to)
WHERE link.since <= $current AND link.until > $current AND link.until <= $head
  AND NOT EXISTS { (from)-[copy:LINK {id: link.id}]->(to) WHERE copy.since > $head }
WITH from, link, to LIMIT 20000
CREATE (from)-[copy:LINK]->(to)
SET copy = properties(link), copy.since = toInteger($head) + 1, copy.until = null
RETURN count(*) AS count

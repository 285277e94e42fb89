// The links that an unfinished revision ended live on.
MATCH ()-[link:LINK]->()
WHERE link.until > $head
WITH link LIMIT 50000
REMOVE link.until
RETURN count(*) AS count

// The links that an unfinished revision added.
MATCH ()-[link:LINK]->()
WHERE link.since > $head
WITH link LIMIT 50000
DELETE link
RETURN count(*) AS count

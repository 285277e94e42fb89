// The speeds that an unfinished revision ended live on.
MATCH (speeds:LinkSpeeds)
WHERE speeds.until > $head
WITH speeds LIMIT 50000
REMOVE speeds.until
RETURN count(*) AS count

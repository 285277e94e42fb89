// The speeds that an unfinished revision added.
MATCH (speeds:LinkSpeeds)
WHERE speeds.since > $head
WITH speeds LIMIT 50000
DELETE speeds
RETURN count(*) AS count

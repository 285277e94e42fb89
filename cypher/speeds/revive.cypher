// After a rollback: copies into the next revision the speeds that are in the current one and were ended since.
MATCH (speeds:LinkSpeeds)
WHERE speeds.since <= $current AND speeds.until > $current AND speeds.until <= $head
  AND NOT EXISTS { (copy:LinkSpeeds {linkId: speeds.linkId}) WHERE copy.since > $head }
WITH speeds LIMIT 50000
CREATE (:LinkSpeeds {linkId: speeds.linkId, forward: speeds.forward, backward: speeds.backward, since: toInteger($head) + 1})
RETURN count(*) AS count

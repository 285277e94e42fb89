CALL () {
  MATCH (speeds:LinkSpeeds) RETURN speeds.forward AS key
  UNION MATCH (speeds:LinkSpeeds) RETURN speeds.backward AS key
}
WITH collect(key) AS used
MATCH (profile:SpeedProfile)
WHERE NOT profile.key IN used
WITH profile LIMIT 20000
DELETE profile
RETURN count(*) AS count

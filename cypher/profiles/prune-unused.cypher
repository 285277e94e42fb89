CALL () {
  MATCH (given:LinkProfiles) RETURN given.forward AS key
  UNION MATCH (given:LinkProfiles) RETURN given.backward AS key
  UNION MATCH (given:LinkProfiles) UNWIND split(given.priors, ',') AS key RETURN key
}
WITH collect(key) AS used
MATCH (profile:Profile)
WHERE NOT profile.key IN used
WITH profile LIMIT 20000
DELETE profile
RETURN count(*) AS count

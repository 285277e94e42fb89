UNWIND $keys AS key
MATCH (profile:SpeedProfile {key: key})
RETURN key, profile.starts AS starts, profile.speedsKmh AS speedsKmh

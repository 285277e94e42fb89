UNWIND $keys AS key
MATCH (profile:Profile {key: key})
RETURN key, profile.starts AS starts, profile.values AS values

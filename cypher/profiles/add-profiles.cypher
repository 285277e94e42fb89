// Zones start at seconds since Monday 00:00 on the local clock. Values are km/h, with 0 for the off-peak speed, or prices per km.
UNWIND range(0, size($key) - 1) AS at
MERGE (profile:Profile {key: $key[at]})
ON CREATE SET profile.starts = toIntegerList($starts[at]), profile.values = $values[at]

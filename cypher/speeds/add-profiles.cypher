// Zones start at seconds since Monday 00:00 on the Dutch clock. A speed of 0 stands for the link's off-peak speed.
UNWIND range(0, size($key) - 1) AS at
MERGE (profile:SpeedProfile {key: $key[at]})
ON CREATE SET profile.starts = toIntegerList($starts[at]), profile.speedsKmh = $speedsKmh[at]

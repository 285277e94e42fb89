UNWIND range(0, size($id) - 1) AS at
OPTIONAL MATCH (seen:SeenDay {site: $id[at], day: toInteger($day[at])})
USING INDEX SEEK seen:SeenDay(site, day)
WITH at, seen ORDER BY at
RETURN collect(coalesce(seen.moments, '')) AS moments

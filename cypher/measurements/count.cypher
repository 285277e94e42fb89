UNWIND range(0, size($id) - 1) AS at
MATCH (site:Site {id: $id[at]})
SET site.count = site.count + toInteger($count[at]),
  site.newest = CASE WHEN $newest[at] > site.newest THEN toInteger($newest[at]) ELSE site.newest END

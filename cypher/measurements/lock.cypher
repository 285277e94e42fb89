// Whoever adds to a site's sums holds its lock.
UNWIND $ids AS id
MATCH (site:Site {id: id})
SET site.deliveredAt = timestamp()

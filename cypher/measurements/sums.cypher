UNWIND $ids AS id
MATCH (sums:Sums {site: id})
USING INDEX SEEK sums:Sums(site, weekday, isCrawl)
WHERE sums.weekday IS NOT NULL AND sums.isCrawl IS NOT NULL
RETURN id, collect(sums {.weekday, .isCrawl, .weights, .paces}) AS days

// Its sums go with it. What was seen stays with the old id, so that a repeated delivery is still recognised.
MATCH (site:Site {id: $id})
SET site.deliveredAt = timestamp()
WITH site
WHERE site.pin = $pin
SET site.id = $newId, site.description = $description
WITH site
MATCH (sums:Sums {site: $id})
USING INDEX SEEK sums:Sums(site, weekday, isCrawl)
WHERE sums.weekday IS NOT NULL AND sums.isCrawl IS NOT NULL
SET sums.site = $newId

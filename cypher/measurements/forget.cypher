// The sums stay. A reading for a day that is forgotten is refused from then on, so that it cannot count twice.
MATCH (seen:SeenDay)
WHERE seen.writtenAt < timestamp() - $idleMilliseconds
MATCH (site:Site {id: seen.site})
WHERE seen.day < site.newest / 86400 - $days
WITH site, seen LIMIT 20000
SET site.forgottenUntil = CASE WHEN seen.day > site.forgottenUntil THEN seen.day ELSE site.forgottenUntil END
DELETE seen
RETURN count(*) AS count

MATCH (site:Site)
WITH site ORDER BY site.id
RETURN collect(site.id) AS asked, collect(site.description) AS description, collect(coalesce(site.pin, 'null')) AS pin,
  collect(coalesce(site.match, 'null')) AS match, collect(coalesce(site.matchedIn, -1)) AS matchedIn,
  collect(site.count) AS count, collect(site.newest) AS newest, collect(site.forgottenUntil) AS forgottenUntil

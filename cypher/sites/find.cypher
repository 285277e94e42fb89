// By id, or else by alias.
UNWIND $names AS name
OPTIONAL MATCH (byId:Site {id: name})
OPTIONAL MATCH (byAlias:Site {alias: name})
USING INDEX SEEK byAlias:Site(alias)
WITH name, coalesce(byId, byAlias) AS site
WHERE site IS NOT NULL
RETURN collect(name) AS asked, collect(site.description) AS description, collect(coalesce(site.pin, 'null')) AS pin,
  collect(coalesce(site.match, 'null')) AS match, collect(coalesce(site.matchedIn, -1)) AS matchedIn,
  collect(site.count) AS count, collect(site.newest) AS newest, collect(site.forgottenUntil) AS forgottenUntil

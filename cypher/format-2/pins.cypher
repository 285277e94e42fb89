MATCH (site:Site)
WHERE NOT site.pin CONTAINS '"anchor":'
RETURN site.id AS id, site.pin AS pin

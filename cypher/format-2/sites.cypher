MATCH (site:Site)
WHERE site.id > $after AND NOT site.id STARTS WITH 'link:'
RETURN site.id AS id, site.description AS description
ORDER BY id LIMIT 5000

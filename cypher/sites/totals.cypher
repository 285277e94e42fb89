MATCH (site:Site)
RETURN count(site) AS sites, sum(site.count) AS measurements, coalesce(max(site.newest), 0) AS newest

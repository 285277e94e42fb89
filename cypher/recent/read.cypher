MATCH (recent:RecentSpeeds {name: 'spits'})
WHERE recent.newest IS NOT NULL
RETURN recent.newest AS newest, recent.network AS network, recent.sites AS sites, recent.speeds AS speeds

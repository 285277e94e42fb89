// Replaces the default password of a new private server.
ALTER CURRENT USER SET PASSWORD FROM 'neo4j' TO $password

MERGE (migration:Migration {number: toInteger($number)})
ON CREATE SET migration.file = $file, migration.appliedAt = datetime()

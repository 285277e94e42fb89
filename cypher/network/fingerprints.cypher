// In a few hundred rows of lists, which the driver reads far faster than a row per link.
MATCH ()-[link:LINK]->()
WHERE link.since <= $revision AND (link.until IS NULL OR link.until > $revision)
RETURN link.fingerprint % 256 AS bucket, collect(link.id) AS ids, collect(link.fingerprint) AS values

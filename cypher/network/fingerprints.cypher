// In buckets, which the driver reads far faster than a row per link.
MATCH ()-[link:LINK]->()
WHERE link.since <= $revision AND (link.until IS NULL OR link.until > $revision)
RETURN link.fingerprint % 2048 AS bucket, collect(link.id) AS ids, collect(link.fingerprint) AS values

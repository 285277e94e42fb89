// The ids of the links that came, went or changed between two revisions, in buckets.
MATCH ()-[link:LINK]->()
WHERE $older < link.since <= $newer OR $older < link.until <= $newer
RETURN link.fingerprint % 256 AS bucket, collect(link.id) AS ids

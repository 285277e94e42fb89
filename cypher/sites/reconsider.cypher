// Has the ambiguous sites matched again when they are next needed.
MATCH (site:Site)
WHERE site.match STARTS WITH '{"status":"ambiguous"'
REMOVE site.matchedIn

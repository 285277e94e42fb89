// A match that was worked out before the site was pinned no longer holds.
UNWIND range(0, size($id) - 1) AS at
MATCH (site:Site {id: $id[at]})
WHERE coalesce(site.pin, '') = $pin[at]
SET site.match = $match[at], site.matchedIn = toInteger($network)

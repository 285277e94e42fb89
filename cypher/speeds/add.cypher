// Forward and backward are keys of speed profiles, or empty for none.
UNWIND range(0, size($linkId) - 1) AS at
CREATE (:LinkSpeeds {linkId: $linkId[at], forward: $forward[at], backward: $backward[at], since: toInteger($revision)})

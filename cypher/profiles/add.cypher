// Forward and backward are keys of profiles, or empty for none. Speeds that were learned also have the two keys that
// they had before, and the sites that they were learned from.
UNWIND range(0, size($linkId) - 1) AS at
CREATE (:LinkProfiles {
  kind: $kind, linkId: $linkId[at], forward: $forward[at], backward: $backward[at], since: toInteger($revision),
  priors: nullIf($priors[at], ''), learned: nullIf($learned[at], '')
})

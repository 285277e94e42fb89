// Format 2: a network has a locale, links may have road rules, and edits, closures and sites are anchored to their roads.
// Every older network is Dutch. src/store/format-2.ts adds the anchors.
MATCH (revision:Revision {kind: 'network'})
WHERE revision.crs IS NULL
SET revision += {crs: 'EPSG:28992', timeZone: 'Europe/Amsterdam', country: 'NL'};

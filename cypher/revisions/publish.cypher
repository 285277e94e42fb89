MATCH (store:Store {name: 'spits'})
CREATE (revision:Revision {
  kind: $kind, number: toInteger($number), createdAt: datetime(), source: $source, details: $details,
  links: toInteger($links), added: toInteger($added), changed: toInteger($changed), removed: toInteger($removed),
  layout: toInteger($layout), origin: toInteger($origin),
  crs: $locale.crs, timeZone: $locale.timeZone, country: $locale.country
})
SET store += CASE $kind
  WHEN 'network' THEN {network: revision.number, networkHead: revision.number}
  WHEN 'tolls' THEN {tolls: revision.number, tollsHead: revision.number}
  ELSE {speeds: revision.number, speedsHead: revision.number}
END

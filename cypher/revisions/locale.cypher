MATCH (store:Store {name: 'spits'})
MATCH (revision:Revision {kind: 'network', number: coalesce(toInteger($number), store.network)})
RETURN revision {.crs, .timeZone, .country} AS locale

UNWIND $ids AS id
MATCH (site)
WHERE elementId(site) = id AND $label IN labels(site)
CALL (site) {
  MATCH (member:Sums {site: site.id})
  USING INDEX SEEK member:Sums(site, weekday, isCrawl)
  WHERE member.weekday IS NOT NULL AND member.isCrawl IS NOT NULL
  RETURN member
  UNION ALL
  MATCH (member:SeenDay {site: site.id})
  USING INDEX SEEK member:SeenDay(site, day)
  WHERE member.day IS NOT NULL
  RETURN member
}
RETURN elementId(member) AS id, labels(member)[0] AS label, properties(member) AS properties

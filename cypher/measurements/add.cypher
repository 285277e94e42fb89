// By quarter of an hour: the sum of the readings' weights, and that of their weights times hours per kilometre.
UNWIND range(0, size($id) - 1) AS at
MERGE (sums:Sums {site: $id[at], weekday: toInteger($weekday[at]), isCrawl: $isCrawl[at]})
WITH sums, toInteger($first[at]) AS first, $weights[at] AS weights, $paces[at] AS paces,
  coalesce(sums.weights, [quarter IN range(0, 95) | 0.0]) AS oldWeights,
  coalesce(sums.paces, [quarter IN range(0, 95) | 0.0]) AS oldPaces
WITH *, range(0, size(weights) - 1) AS steps, first + size(weights) AS end
SET sums.weights = oldWeights[..first] + [step IN steps | oldWeights[first + step] + weights[step]] + oldWeights[end..],
  sums.paces = oldPaces[..first] + [step IN steps | oldPaces[first + step] + paces[step]] + oldPaces[end..]

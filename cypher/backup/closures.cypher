MATCH (member:Closure|SituationRecord)
RETURN elementId(member) AS id, labels(member)[0] AS label, properties(member) AS properties

MATCH (fleet:Fleet)
WHERE $name IS NULL OR fleet.name = $name
RETURN fleet.name AS name, fleet.json AS json, toString(fleet.savedAt) AS savedAt
ORDER BY name

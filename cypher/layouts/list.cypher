MATCH (layout:ColumnLayout)
RETURN layout.json AS json
ORDER BY layout.savedAt DESC
LIMIT 200

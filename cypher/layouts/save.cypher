MERGE (layout:ColumnLayout {key: $key})
SET layout.json = $json, layout.savedAt = datetime.realtime()

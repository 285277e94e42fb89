MATCH (list:AddressList)
WITH list ORDER BY list.importedAt DESC
RETURN list {.name, .id, .source, .crs, .houses, .streets, .postcodes, .towns, importedAt: toString(list.importedAt)} AS list

// The pages of the list that it replaces stay until the next change, for searches that are under way.
MERGE (list:AddressList {name: $name})
SET list += $fields, list.importedAt = datetime.realtime()

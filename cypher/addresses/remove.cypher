MATCH (list:AddressList {name: $name})
DELETE list
RETURN true AS found

MATCH (correction:AddressCorrection)
WHERE correction.key IN $keys
DELETE correction
RETURN true AS found

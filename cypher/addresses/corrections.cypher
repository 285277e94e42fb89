MATCH (correction:AddressCorrection)
WHERE $keys IS NULL OR correction.key IN $keys
RETURN correction.key AS key, correction.address AS address, correction.lon AS lon, correction.lat AS lat
ORDER BY address

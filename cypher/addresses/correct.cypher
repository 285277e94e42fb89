MERGE (correction:AddressCorrection {key: $key})
SET correction += {address: $address, lon: $lon, lat: $lat}

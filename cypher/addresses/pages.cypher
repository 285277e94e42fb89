UNWIND $keys AS key
MATCH (page:AddressPage {key: key})
USING INDEX page:AddressPage(key)
RETURN key, page.packed AS packed

// A page's key starts with the id of its list.
UNWIND range(0, size($key) - 1) AS at
MERGE (page:AddressPage {key: $key[at]})
SET page.bytes = $bytes[at]

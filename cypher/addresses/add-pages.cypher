// A page's key starts with the id of its list. It is deflated JSON in base64, because the driver reads a text far sooner than bytes.
UNWIND range(0, size($key) - 1) AS at
MERGE (page:AddressPage {key: $key[at]})
SET page.packed = $packed[at]

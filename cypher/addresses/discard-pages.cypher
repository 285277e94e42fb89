// Those of lists that were removed or replaced, and of imports that were cut short.
WITH COLLECT { MATCH (list:AddressList) RETURN list.id } AS ids
MATCH (page:AddressPage)
WHERE NOT left(page.key, 36) IN ids
WITH page LIMIT 5000
DELETE page
RETURN count(page) AS count

// Format 2 goes on: the receipts by which a process learns whether a commit took effect.
CREATE CONSTRAINT receipt_slot IF NOT EXISTS FOR (receipt:Receipt) REQUIRE receipt.slot IS UNIQUE;
CALL db.awaitIndexes();

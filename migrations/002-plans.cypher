// Plans, which are also the queue.
CREATE CONSTRAINT plan_id IF NOT EXISTS FOR (plan:Plan) REQUIRE plan.id IS UNIQUE;
CREATE INDEX plan_status IF NOT EXISTS FOR (plan:Plan) ON (plan.status);
CREATE INDEX plan_created_at IF NOT EXISTS FOR (plan:Plan) ON (plan.createdAt);
CREATE INDEX plan_ended_at IF NOT EXISTS FOR (plan:Plan) ON (plan.endedAt);
CALL db.awaitIndexes();

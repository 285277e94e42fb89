// Format 2 goes on: situation records, the closures that they make, the speeds of the last hour, and outlooks.
// src/store/site-sides.ts brings the sites of older stores up to date.
CREATE CONSTRAINT situation_record_id IF NOT EXISTS FOR (record:SituationRecord) REQUIRE record.id IS UNIQUE;
CREATE INDEX closure_record IF NOT EXISTS FOR (closure:Closure) ON (closure.record);
CREATE CONSTRAINT recent_speeds_name IF NOT EXISTS FOR (recent:RecentSpeeds) REQUIRE recent.name IS UNIQUE;
CREATE INDEX plan_date IF NOT EXISTS FOR (plan:Plan) ON (plan.date);
CALL db.awaitIndexes();

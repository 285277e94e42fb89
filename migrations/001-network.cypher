// The store's pointers, its leases and revisions, the road network, its speeds, tolls and closures.
CREATE CONSTRAINT migration_number IF NOT EXISTS FOR (migration:Migration) REQUIRE migration.number IS UNIQUE;
CREATE CONSTRAINT store_name IF NOT EXISTS FOR (store:Store) REQUIRE store.name IS UNIQUE;
CREATE CONSTRAINT lease_name IF NOT EXISTS FOR (lease:Lease) REQUIRE lease.name IS UNIQUE;
CREATE CONSTRAINT revision_number IF NOT EXISTS FOR (revision:Revision) REQUIRE (revision.kind, revision.number) IS UNIQUE;
CREATE INDEX junction_id IF NOT EXISTS FOR (junction:Junction) ON (junction.id);
CREATE POINT INDEX junction_location IF NOT EXISTS FOR (junction:Junction) ON (junction.location);
CREATE INDEX link_id IF NOT EXISTS FOR ()-[link:LINK]-() ON (link.id);
CREATE INDEX link_is_long IF NOT EXISTS FOR ()-[link:LINK]-() ON (link.isLong);
CREATE INDEX link_profiles_link_id IF NOT EXISTS FOR (given:LinkProfiles) ON (given.linkId);
CREATE CONSTRAINT profile_key IF NOT EXISTS FOR (profile:Profile) REQUIRE profile.key IS UNIQUE;
CREATE CONSTRAINT closure_id IF NOT EXISTS FOR (closure:Closure) REQUIRE closure.id IS UNIQUE;
CALL db.awaitIndexes();
MERGE (store:Store {name: 'spits'})
ON CREATE SET store += {
  id: randomUUID(), network: 0, networkHead: 0, speeds: 0, speedsHead: 0, tolls: 0, tollsHead: 0, isUnfinished: false
};

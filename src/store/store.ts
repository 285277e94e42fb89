import type { Settings } from "../settings.js";
import { Addresses } from "./addresses.js";
import { Closures } from "./closures.js";
import { ColumnLayouts } from "./column-layouts.js";
import { type Connection, Database } from "./database.js";
import { Dispatches } from "./dispatches.js";
import { Fleets } from "./fleets.js";
import { Jobs } from "./jobs.js";
import { Links } from "./links.js";
import { Measurements } from "./measurements.js";
import { migrate } from "./migrations.js";
import { Outlooks } from "./outlooks.js";
import { Plans } from "./plans.js";
import { joinPrivateServer } from "./private-server/private-server.js";
import { Profiles } from "./profiles.js";
import { RecentSpeedsStore } from "./recent-speeds.js";
import { Revisions } from "./revisions.js";
import { Sites } from "./sites.js";
import { SituationRecords } from "./situations.js";
import { StoredRoads } from "./stored-roads.js";

/** The system of record, migrated and ready. */
export interface Store {
  connection: Connection;
  database: Database;
  revisions: Revisions;
  links: Links;
  speeds: Profiles;
  tolls: Profiles;
  closures: Closures;
  situations: SituationRecords;
  sites: Sites;
  measurements: Measurements;
  recent: RecentSpeedsStore;
  jobs: Jobs;
  plans: Plans;
  outlooks: Outlooks;
  addresses: Addresses;
  fleets: Fleets;
  layouts: ColumnLayouts;
  dispatches: Dispatches;
  roads: StoredRoads;
  /** The migrations that opening it applied. */
  migrated: string[];
  close(): Promise<void>;
}

/** Connects to `NEO4J_URI` if that is set, and otherwise to the private server under the data folder. */
export async function openStore(
  settings: Pick<Settings, "neo4j" | "dataDir" | "cacheBytes"> & Partial<Pick<Settings, "neo4jRuntime">>,
  notify: (message: string) => void,
): Promise<Store> {
  const server = settings.neo4j
    ? { ...settings.neo4j, leave: undefined }
    : await joinPrivateServer(settings.dataDir, notify, settings.neo4jRuntime);
  const database = new Database(server);
  const close = async (): Promise<void> => {
    await database.close();
    await server.leave?.();
  };
  try {
    const migrated = await migrate(database);
    const links = new Links(database);
    const repositories = {
      revisions: new Revisions(database),
      links,
      speeds: new Profiles(database, "speeds"),
      tolls: new Profiles(database, "tolls"),
      closures: new Closures(database, links),
      situations: new SituationRecords(database),
      sites: new Sites(database),
      measurements: new Measurements(database),
      recent: new RecentSpeedsStore(database, links),
      jobs: new Jobs(database),
      plans: new Plans(database),
      outlooks: new Outlooks(database),
      addresses: new Addresses(database),
      fleets: new Fleets(database),
      layouts: new ColumnLayouts(database),
      dispatches: new Dispatches(database),
    };
    const connection = { uri: server.uri, username: server.username, password: server.password };
    return {
      connection,
      database,
      ...repositories,
      roads: new StoredRoads(repositories, settings.cacheBytes),
      migrated,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

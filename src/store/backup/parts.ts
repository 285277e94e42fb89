import { ADDRESS_LEASE } from "../addresses.js";
import type { Database } from "../database.js";
import { Lease } from "../lease.js";
import { NETWORK_LEASE } from "../revisions.js";

/** The nodes with one label, which are copied so many at a time. */
export interface Part {
  label: string;
  batch: number;
  /** A query for their ids, if not all are wanted. */
  ids?: string;
  /** Set if only a holder of one of the leases writes to them. Others are locked while they are read. */
  isStill?: boolean;
  /** A query for the nodes that change only under the lock of these, and those nodes' labels. */
  members?: { query: string; labels: string[] };
}

/**
 * Neo4j has no snapshots, so a backup is made of parts that are each whole. Their order keeps them whole together:
 * a feed's state comes before the data that it says has been fetched, and a dispatch before the plan that it shows.
 */
export const PARTS: Part[] = [
  ...["Revision", "Junction", "LinkProfiles", "Profile", "AddressList"].map((label) => ({
    label,
    batch: 5000,
    isStill: true,
  })),
  { label: "AddressPage", batch: 500, isStill: true },
  { label: "Feed", batch: 1000 },
  { label: "Job", batch: 1000, members: { query: "backup/descendants", labels: ["JobRun"] } },
  { label: "Store", batch: 1, members: { query: "backup/closures", labels: ["Closure", "SituationRecord"] } },
  { label: "Site", batch: 100, members: { query: "backup/measurements", labels: ["Sums", "SeenDay"] } },
  { label: "SeenDay", batch: 5000, ids: "backup/days-of-retired-sites" },
  { label: "RecentSpeeds", batch: 1 },
  { label: "AddressCorrection", batch: 1000 },
  { label: "ColumnLayout", batch: 100 },
  { label: "Fleet", batch: 10 },
  { label: "Dispatch", batch: 20, members: { query: "backup/descendants", labels: ["Driver", "DriverReport"] } },
  { label: "Plan", batch: 10 },
];

export const LABELS: string[] = PARTS.flatMap(({ label, members }) => [label, ...(members?.labels ?? [])]);

/** How many nodes or relationships there are of each label or type. */
export type Counts = Record<string, number>;

/** For an import or a refresh that is under way. */
const WAIT_SECONDS: number = 900;

/** Keeps others from changing the network, its speeds and tolls, and the addresses. `check` throws if one has done so all the same. */
export function holdingStill<T>(
  database: Database,
  work: (check: () => Promise<void>, lease: Lease) => Promise<T>,
): Promise<T> {
  const holding = (name: string, more: (lease: Lease) => Promise<T>): Promise<T> =>
    Lease.hold(database, name, more, WAIT_SECONDS);
  return holding(NETWORK_LEASE, (network) =>
    holding(ADDRESS_LEASE, (addresses) =>
      work(async () => {
        for (const lease of [network, addresses]) await lease.query("store/ping");
      }, network),
    ),
  );
}

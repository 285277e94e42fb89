/** What commands borrow for as long as they run: the database, roads and threads. */

import type { Command } from "commander";
import { checkReadable } from "../formats/files.js";
import { InputError } from "../model/errors.js";
import type { WorkerPool } from "../planning/workers/pool.js";
import type { RoadSnapshot } from "../roads/network.js";
import { PROFILE_KINDS } from "../roads/profile.js";
import type { RoadSource } from "../roads/road-source.js";
import { readSettings } from "../settings.js";
import type { Store } from "../store/store.js";
import { type MappingFlags, mappingOf, repeated, withMapping } from "./flags.js";
import { notify, warn, watchedSource } from "./terminal.js";

let opened: Promise<Store> | undefined;

/** A command opens the database once, however often it asks. */
export function sharedStore(): Promise<Store> {
  opened ??= import("../store/store.js").then(({ openStore }) => openStore(readSettings(), notify));
  return opened;
}

export async function closeStore(): Promise<void> {
  await (await opened?.catch(() => undefined))?.close();
}

export async function withStore<T>(work: (store: Store) => Promise<T>): Promise<T> {
  return work(await sharedStore());
}

export interface RoadFlags extends MappingFlags {
  network?: string;
  speeds?: string;
  tolls?: string;
  addresses?: string[];
}

export function withRoadFlags(command: Command): Command {
  return withMapping(
    command
      .option("--network <file>", "use this road network instead of the database")
      .option("--speeds <file>", "with --network: its speeds by time of day")
      .option("--tolls <file>", "with --network: its prices per kilometre")
      .option(
        "--addresses <file>",
        "with --network: addresses to look up, besides its own. Repeat it for more files",
        repeated,
      ),
  );
}

/** A command that asks for its roads twice reads their files once. */
const loaded: WeakMap<RoadFlags, Promise<RoadSnapshot>> = new WeakMap();

async function loadFiles(network: string, flags: RoadFlags, pool: WorkerPool): Promise<RoadSnapshot> {
  const { beginHierarchy } = await import("../planning/travel-source/warm-up.js");
  const { loadRoads } = await import("../upkeep/network-file.js");
  const [speeds, tolls] = [flags.speeds, flags.tolls].map((file) =>
    file === undefined ? undefined : watchedSource(file),
  );
  const addresses = flags.addresses?.map(watchedSource);
  return loadRoads(
    { network: watchedSource(network), speeds, tolls, addresses },
    mappingOf(flags),
    warn,
    (graph) => speeds && beginHierarchy(graph, pool.take()),
  );
}

/** The roads are those of `--network` or else the stored ones. Neither is touched until the work asks for them. */
export async function withRoads<T>(
  flags: RoadFlags,
  work: (roads: RoadSource, pool: WorkerPool) => Promise<T>,
): Promise<T> {
  const { network } = flags;
  const stray =
    network === undefined && [...PROFILE_KINDS, "addresses" as const].find((kind) => flags[kind] !== undefined);
  if (stray)
    throw new InputError(
      `--${stray} goes with --network. To give the stored network ${stray}, use "spits ${stray} import"`,
    );
  if (network === undefined && (flags.crs ?? flags.timeZone ?? flags.country) !== undefined)
    throw new InputError(
      '--crs, --time-zone and --country go with --network. The stored network gets them from "spits network import"',
    );
  for (const file of flags.addresses ?? []) await checkReadable(file);
  const { remembered } = await import("../roads/road-source.js");
  const pool = new (await import("../planning/workers/pool.js")).WorkerPool(readSettings().threads);
  const roads: RoadSource = async () => {
    if (network !== undefined) {
      if (!loaded.has(flags)) loaded.set(flags, loadFiles(network, flags, pool));
      return loaded.get(flags) as Promise<RoadSnapshot>;
    }
    return (await sharedStore()).roads.snapshot();
  };
  try {
    return await work(remembered(roads) as RoadSource, pool);
  } finally {
    await pool.close();
  }
}

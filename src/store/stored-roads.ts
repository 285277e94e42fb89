import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { type Box, containsBox } from "../model/coordinates.js";
import { type Closure, closedArcsOf } from "../roads/closure.js";
import { linesIn, type RoadGraph } from "../roads/graph.js";
import { GraphBuilder } from "../roads/graph-builder.js";
import {
  type ProfileTable,
  profileTableOf,
  type RoadNetwork,
  type RoadSnapshot,
  unlessEmpty,
} from "../roads/network.js";
import { PROFILE_KINDS } from "../roads/profile.js";
import { allTexts } from "../roads/text-list.js";
import { bytesOf } from "../util/shared-memory.js";
import type { Addresses } from "./addresses.js";
import type { Closures } from "./closures.js";
import type { Links } from "./links.js";
import type { Profiles } from "./profiles.js";
import type { NetworkDetails, Revisions, StoreState } from "./revisions.js";
import { noNetwork } from "./revisions.js";

interface Repositories {
  revisions: Revisions;
  links: Links;
  speeds: Profiles;
  tolls: Profiles;
  closures: Closures;
  addresses: Addresses;
}

/** A subgraph, and what was last laid over it. */
interface Pulled {
  key: string;
  revision: number;
  graph: RoadGraph;
  speeds?: { revision: number; table: ProfileTable };
  tolls?: Pulled["speeds"];
  network?: RoadNetwork;
}

/** Regions are rounded outward to this, so that one day's pull serves the next day's too. */
const GRID_METERS: number = 5000;
/** A region that covers this much of the map is not worth telling from the whole. */
const NEARLY_ALL: number = 0.7;

/**
 * Subgraphs of the stored network, kept under a byte budget. Each snapshot asks the database which revisions are
 * current, so a change by any process reaches the next plan, and what a running plan holds never changes.
 */
export class StoredRoads {
  hits: number = 0;
  misses: number = 0;
  private readonly store: Repositories;
  private readonly cache: LRUCache<string, Pulled>;
  /** One pull at a time: two plans that need the same region then fetch it once. */
  private latest: Promise<unknown> = Promise.resolve();

  constructor(store: Repositories, maxBytes: number) {
    this.store = store;
    this.cache = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ graph, speeds, tolls }) => bytesOf([graph, speeds, tolls]),
    });
  }

  async snapshot(): Promise<RoadSnapshot> {
    const state = await this.store.revisions.state();
    if (state.network === 0) throw noNetwork();
    const [{ extent, isToScale }, locale, stored] = await Promise.all([
      this.store.revisions.details<NetworkDetails>("network", state.network),
      this.store.revisions.locale(state.network),
      this.store.closures.list(state.network),
    ]);
    const closures = stored.flatMap(({ links, start, end, reason }) =>
      links.map((link) => ({ ...link, start, end, reason })),
    );
    return {
      extent,
      locale,
      revisions: { network: state.network, speeds: state.speeds, ...(state.tolls > 0 && { tolls: state.tolls }) },
      junctionPoints: (ids) => this.store.links.junctionPoints(state.network, ids),
      findAddresses: this.store.addresses.searchIn(locale.crs),
      linesOf: (ids) => this.linesOf(state.network, ids),
      pull: (box) => {
        const pulled = this.latest.then(() => this.pull(state, closures, extent, isToScale ? box : extent));
        this.latest = pulled.then(
          () => undefined,
          () => undefined,
        );
        return pulled;
      },
    };
  }

  /** From a cached subgraph where that has them, which is many times faster. */
  async linesOf(revision: number, ids: string[]): ReturnType<RoadSnapshot["linesOf"]> {
    const { id: storeId } = await this.store.revisions.state();
    const graph = [...this.cache.values()].find(({ key }) => key.startsWith(`${storeId} ${revision} `))?.graph;
    const cached = graph ? linesIn(graph, ids) : [];
    const found = new Set(cached.map(({ id }) => id));
    return [
      ...cached,
      ...(await this.store.links.byIds(
        revision,
        ids.filter((id) => !found.has(id)),
      )),
    ];
  }

  private async pull(state: StoreState, closures: Closure[], extent: Box, box: Box): Promise<RoadNetwork> {
    const known = [...this.cache.values()].find(
      ({ key, revision, graph }) =>
        key.startsWith(state.id) && revision === state.network && (!graph.region || containsBox(graph.region, box)),
    );
    if (known) this.hits++;
    else this.misses++;
    const pulled = { ...(known ?? (await this.pullGraph(state, extent, box))) };
    const { graph } = pulled;
    const tables: ProfileTable[] = [];
    for (const kind of PROFILE_KINDS) {
      const revision = state[kind];
      const { table } =
        pulled[kind]?.revision === revision
          ? pulled[kind]
          : { table: profileTableOf(graph, await this.store[kind].read(revision, allTexts(graph.linkIds))) };
      pulled[kind] = { revision, table };
      tables.push(table);
    }
    const key = `${pulled.key} ${state.speeds} ${state.tolls} ${digestOf(closures)}`;
    if (pulled.network?.key !== key)
      pulled.network = {
        key,
        graph,
        speeds: tables[0],
        tolls: unlessEmpty(tables[1]),
        closures: closedArcsOf(graph, closures),
      };
    this.cache.set(pulled.key, pulled);
    return pulled.network;
  }

  private async pullGraph(state: StoreState, extent: Box, box: Box): Promise<Pulled> {
    const [down, up] = [Math.floor, Math.ceil].map(
      (round) =>
        (value: number): number =>
          GRID_METERS * round(value / GRID_METERS),
    );
    const rounded = { minX: down(box.minX), minY: down(box.minY), maxX: up(box.maxX), maxY: up(box.maxY) };
    const region = shareCovered(extent, rounded) >= NEARLY_ALL ? undefined : rounded;
    const builder = new GraphBuilder();
    for await (const links of this.store.links.within(state.network, region ?? extent))
      for (const link of links) builder.add(link);
    for (const [key, { revision }] of this.cache.entries()) if (revision < state.network) this.cache.delete(key);
    return {
      key: `${state.id} ${state.network} ${Object.values(region ?? {})}`,
      revision: state.network,
      graph: builder.build(await this.store.revisions.locale(state.network), region),
    };
  }
}

function shareCovered(extent: Box, box: Box): number {
  const along = (low: number, high: number, from: number, to: number): number =>
    high === low ? 1 : (Math.min(high, to) - Math.max(low, from)) / (high - low);
  return along(extent.minX, extent.maxX, box.minX, box.maxX) * along(extent.minY, extent.maxY, box.minY, box.maxY);
}

function digestOf(closures: Closure[]): string {
  return createHash("sha1").update(JSON.stringify(closures)).digest("base64url");
}

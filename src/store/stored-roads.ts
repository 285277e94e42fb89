import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { type Box, containsBox } from "../model/coordinates.js";
import { type Closure, closedArcsOf } from "../roads/closure.js";
import { linesIn } from "../roads/graph.js";
import { type RoadNetwork, type RoadSnapshot, unlessEmpty } from "../roads/network.js";
import { bytesOf } from "../util/shared-memory.js";
import type { Addresses } from "./addresses.js";
import type { Closures, StoredClosure } from "./closures.js";
import { LiveOverlays } from "./live-overlay.js";
import { type PulledRoads, type PullRequest, pullRoads, type RoadRepositories } from "./pulled-roads.js";
import type { RecentSpeedsStore } from "./recent-speeds.js";
import type { NetworkDetails, StoreState } from "./revisions.js";
import { noNetwork } from "./revisions.js";

interface Repositories extends RoadRepositories {
  closures: Closures;
  recent: RecentSpeedsStore;
  addresses: Addresses;
}

/** A subgraph, and the network that it last was with the closures of that moment. */
interface Cached extends PulledRoads {
  key: string;
  network?: RoadNetwork;
}

/** One closure for each directed link, and a digest of them all. */
interface LinkClosures {
  closures: Closure[];
  digest: string;
}

/** Does what `pullRoads` does, for the whole of a network with so many links. */
export type WholePull = (request: PullRequest, linkCount: number) => Promise<PulledRoads>;

/** A little more than a graph and its speeds take. */
const BYTES_PER_LINK: number = 400;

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
  private readonly cache: LRUCache<string, Cached>;
  /** One pull at a time: two plans that need the same region then fetch it once. */
  private latest: Promise<unknown> = Promise.resolve();
  private pullWhole: WholePull | undefined;
  private readonly overlays: LiveOverlays;
  private readonly closuresByList: WeakMap<readonly StoredClosure[], LinkClosures> = new WeakMap();

  constructor(store: Repositories, maxBytes: number) {
    this.store = store;
    this.overlays = new LiveOverlays(store.recent);
    this.cache = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ graph, speeds, tolls }) => bytesOf([graph, speeds, tolls]),
    });
  }

  /** From now on, a network that fits the budget is pulled whole, and in this way. */
  keepWhole(pull: WholePull): void {
    this.pullWhole = pull;
  }

  /** The current network with its live speeds, pulled if need be. Undefined if it is not one to keep whole. */
  async wholeIfKept(): Promise<RoadNetwork | undefined> {
    const { pull, extent, revisions, live } = await this.snapshot();
    if ((await this.linksIfKeptWhole(revisions?.network ?? 0)) === undefined) return undefined;
    const usual = await pull(extent);
    return live?.over(usual) ?? usual;
  }

  async snapshot(): Promise<RoadSnapshot> {
    const state = await this.store.revisions.state();
    if (state.network === 0) throw noNetwork();
    const [{ extent, isToScale }, locale, stored, live] = await Promise.all([
      this.store.revisions.details<NetworkDetails>("network", state.network),
      this.store.revisions.locale(state.network),
      this.store.closures.list(state.network),
      this.overlays.at(state),
    ]);
    const closures = this.flattened(stored);
    // A plan that asks again must not have to pull its revisions back once newer ones have taken their place.
    let whole: RoadNetwork | undefined;
    return {
      extent,
      locale,
      revisions: { network: state.network, speeds: state.speeds, ...(state.tolls > 0 && { tolls: state.tolls }) },
      live,
      junctionPoints: (ids) => this.store.links.junctionPoints(state.network, ids),
      findAddresses: this.store.addresses.searchIn(locale.crs),
      linesOf: (ids) => this.linesOf(state.network, ids),
      pull: async (box) => {
        if (whole) return whole;
        const pulled = this.latest.then(() => this.pull(state, closures, extent, isToScale ? box : extent));
        this.latest = pulled.then(
          () => undefined,
          () => undefined,
        );
        const network = await pulled;
        if (!network.graph.region) whole = network;
        return network;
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

  private flattened(stored: readonly StoredClosure[]): LinkClosures {
    const known = this.closuresByList.get(stored);
    if (known) return known;
    const closures = stored.flatMap(({ links, start, end, reason }) =>
      links.map((link) => ({ ...link, start, end, reason })),
    );
    const flat = { closures, digest: createHash("sha1").update(JSON.stringify(closures)).digest("base64url") };
    this.closuresByList.set(stored, flat);
    return flat;
  }

  private async pull(
    state: StoreState,
    { closures, digest }: LinkClosures,
    extent: Box,
    box: Box,
  ): Promise<RoadNetwork> {
    const revisions = { network: state.network, speeds: state.speeds, tolls: state.tolls };
    const own = [...this.cache.values()].filter(({ key }) => key.startsWith(state.id));
    const known = own.find(
      ({ revisions, graph }) =>
        revisions.network === state.network && (!graph.region || containsBox(graph.region, box)),
    );
    if (known) this.hits++;
    else this.misses++;
    const isCurrent = known?.revisions.speeds === state.speeds && known.revisions.tolls === state.tolls;
    const cached = isCurrent ? known : await this.renew(state.id, { revisions, extent }, box, known, own);
    const key = `${cached.key} ${state.speeds} ${state.tolls} ${digest}`;
    const { graph, speeds, tolls } = cached;
    if (cached.network?.key !== key)
      cached.network = { key, graph, speeds, tolls: unlessEmpty(tolls), closures: closedArcsOf(graph, closures) };
    this.cache.set(cached.key, cached);
    return cached.network;
  }

  /** `known` has the right links already. Without it, the whole network at any revision among `others` saves work. */
  private async renew(
    storeId: string,
    { revisions, extent }: PullRequest,
    box: Box,
    known: Cached | undefined,
    others: Cached[],
  ): Promise<Cached> {
    const linkCount = await this.linksIfKeptWhole(revisions.network);
    const region = known ? known.graph.region : linkCount === undefined ? regionFor(box, extent) : undefined;
    const earlier = known ?? (region ? undefined : others.find(({ graph }) => !graph.region));
    const request = { revisions, extent, region, earlier: earlier && { ...earlier, network: undefined } };
    const pulled =
      this.pullWhole && linkCount !== undefined
        ? await this.pullWhole(request, linkCount)
        : await pullRoads(this.store, request);
    for (const other of others) if (other.revisions.network < revisions.network) this.cache.delete(other.key);
    // What has been worked out for a graph is kept by its identity, which a thread does not hand back.
    const graph = known?.graph ?? pulled.graph;
    return { ...pulled, graph, key: `${storeId} ${revisions.network} ${Object.values(region ?? {})}` };
  }

  /** The number of links in a revision, if that is to be kept whole. */
  private async linksIfKeptWhole(revision: number): Promise<number | undefined> {
    if (!this.pullWhole) return undefined;
    const links = (await this.store.revisions.history("network")).find(({ number }) => number === revision)?.links;
    return links !== undefined && links * BYTES_PER_LINK <= this.cache.maxSize ? links : undefined;
  }
}

/** Undefined for the whole network. */
function regionFor(box: Box, extent: Box): Box | undefined {
  const [down, up] = [Math.floor, Math.ceil].map(
    (round) =>
      (value: number): number =>
        GRID_METERS * round(value / GRID_METERS),
  );
  const rounded = { minX: down(box.minX), minY: down(box.minY), maxX: up(box.maxX), maxY: up(box.maxY) };
  return shareCovered(extent, rounded) >= NEARLY_ALL ? undefined : rounded;
}

function shareCovered(extent: Box, box: Box): number {
  const along = (low: number, high: number, from: number, to: number): number =>
    high === low ? 1 : (Math.min(high, to) - Math.max(low, from)) / (high - low);
  return along(extent.minX, extent.maxX, box.minX, box.maxX) * along(extent.minY, extent.maxY, box.minY, box.maxY);
}

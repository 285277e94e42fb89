/** Judges paths against an OpenStreetMap file, node by node, and finds its own by an edge-based Dijkstra. */
import FlatQueue from "flatqueue";
import type { OsmMap } from "./osm-file.js";
import { type Driver, geodesic, onWay, speedKmh, throughNode, turnOrder, type Verdict } from "./signs.js";

/** The way from one node to the next. */
export interface Edge {
  id: number;
  way: number;
  isForward: boolean;
  from: number;
  to: number;
  meters: number;
  seconds: number;
  verdict: Verdict;
  /** For one who comes through the node that it starts at. */
  gate: Verdict;
}

/** A path is better if it drives through fewer zones for destination traffic, and then if it is faster. */
export interface Score {
  shortCuts: number;
  seconds: number;
}

/** A driver on the way: the last edges as far as a turn restriction may care, and whether it is in a zone by right. */
interface State extends Score {
  trail: Edge[];
  zone: "none" | "own" | "entered";
}

const SHORT_CUT_SECONDS: number = 1e6;

const ZONES: State["zone"][] = ["none", "own", "entered"];

/** Drivers with one key have the same roads ahead of them. A number is quicker, and will do for nearly all. */
function keyOf({ trail, zone }: State): number | string {
  return trail.length === 1 ? 3 * trail[0].id + ZONES.indexOf(zone) : `${zone} ${trail.map(({ id }) => id)}`;
}

export class Referee {
  private readonly map: OsmMap;
  private readonly driver: Driver;
  private readonly edgesFrom: Map<number, Edge[]> = new Map();
  private readonly edgesTo: Map<number, Edge[]> = new Map();
  /** By the id of their first edge. */
  private readonly turns: Map<number, { order: string; edges: Edge[] }[]> = new Map();

  constructor(map: OsmMap, driver: Driver) {
    this.map = map;
    this.driver = driver;
    let id = 0;
    for (const [way, { nodes, tags }] of map.ways) {
      for (let at = 1; at < nodes.length && tags.highway; at++) {
        const [a, b] = [map.nodes.get(nodes[at - 1]), map.nodes.get(nodes[at])];
        if (!a || !b || a === b) continue;
        for (const isForward of [true, false]) {
          const [from, to] = isForward ? [nodes[at - 1], nodes[at]] : [nodes[at], nodes[at - 1]];
          const meters = geodesic(a, b);
          const seconds = (3.6 * meters) / speedKmh(tags, isForward, driver);
          const [verdict, gate] = [onWay(tags, isForward, driver), throughNode((isForward ? a : b).tags, driver)];
          const edge = { id: id++, way, isForward, from, to, meters, seconds, verdict, gate };
          this.edgesFrom.set(from, [...(this.edgesFrom.get(from) ?? []), edge]);
          this.edgesTo.set(to, [...(this.edgesTo.get(to) ?? []), edge]);
        }
      }
    }
    for (const relation of map.relations) this.addTurn(relation);
  }

  /** The `count` edges of a way that lead from one node to another. */
  edgesAlong(way: number, isForward: boolean, from: number, to: number, count: number): Edge[] | undefined {
    if (count === 0) return from === to ? [] : undefined;
    for (const edge of this.edgesFrom.get(from) ?? []) {
      const rest =
        edge.way === way && edge.isForward === isForward && this.edgesAlong(way, isForward, edge.to, to, count - 1);
      if (rest) return [edge, ...rest];
    }
    return undefined;
  }

  /** A path's score, or the first rule that it breaks. */
  judge(edges: Edge[]): Score | string {
    let state = this.startAt(edges[0]?.from);
    for (const edge of edges) {
      const next = this.step(state, edge);
      if (typeof next === "string") return `${next} on way ${edge.way} at node ${edge.from}`;
      state = next;
    }
    return this.scoreOnArrival(state);
  }

  /** That of the best legal path, if there is one. */
  best(from: number, to: number): Score | undefined {
    if (from === to) return { shortCuts: 0, seconds: 0 };
    const weight = ({ shortCuts, seconds }: Score): number => SHORT_CUT_SECONDS * shortCuts + seconds;
    const [queue, done] = [new FlatQueue<State>(), new Set<number | string>()];
    let best: Score | undefined;
    queue.push(this.startAt(from), 0);
    for (let state = queue.pop(); state && !(best && weight(state) >= weight(best)); state = queue.pop()) {
      const key = keyOf(state);
      if (done.has(key)) continue;
      done.add(key);
      const here = state.trail.at(-1)?.to ?? from;
      const score = here === to && this.scoreOnArrival(state);
      if (score && !(best && weight(best) <= weight(score))) best = score;
      for (const edge of this.edgesFrom.get(here) ?? []) {
        const next = this.step(state, edge);
        if (typeof next !== "string" && !done.has(keyOf(next))) queue.push(next, weight(next));
      }
    }
    return best;
  }

  private startAt(node: number): State {
    return { trail: [], zone: this.isInZone(this.edgesFrom.get(node)) ? "own" : "none", shortCuts: 0, seconds: 0 };
  }

  private isInZone(edges: Edge[] = []): boolean {
    return !edges.some(({ verdict }) => verdict === "open");
  }

  private scoreOnArrival({ trail, zone, shortCuts, seconds }: State): Score {
    const isShortCut = zone === "entered" && !this.isInZone(this.edgesTo.get(trail[trail.length - 1].to));
    return { shortCuts: shortCuts + Number(isShortCut), seconds };
  }

  private step({ trail, zone, shortCuts, seconds }: State, edge: Edge): State | string {
    const last = trail.at(-1);
    const gate = last ? edge.gate : "open";
    if (last && last.to !== edge.from) return "a gap";
    if (edge.verdict === "closed") return "a closed road";
    if (gate === "closed") return "a barrier";
    if (last && (last.id ^ 1) === edge.id) return "turning round";
    const driven = [...trail, edge];
    let keepFrom = trail.length;
    for (let first = trail.length - 1; first >= 0; first--) {
      for (const { order, edges } of this.turns.get(trail[first].id) ?? []) {
        const matched = edges.findIndex((each, at) => each !== driven[first + at]);
        const isFollowed = matched < 0 ? edges.length === driven.length - first : matched === driven.length - first;
        if (order === "no" ? isFollowed && matched < 0 : matched === trail.length - first) return "a forbidden turn";
        if (isFollowed && matched >= 0) keepFrom = first;
      }
    }
    const isLocal = edge.verdict === "destination" || gate === "destination";
    return {
      trail: driven.slice(keepFrom),
      zone: isLocal ? (zone === "own" ? "own" : "entered") : "none",
      shortCuts: shortCuts + Number(zone === "entered" && !isLocal),
      seconds: seconds + edge.seconds,
    };
  }

  private addTurn({ members, tags }: OsmMap["relations"][number]): void {
    const order = turnOrder(tags, this.driver);
    const refs = (role: string, type: string): number[] =>
      members.filter((member) => member.role === role && member.type === type).map(({ ref }) => ref);
    const [[from], [to], viaWays] = [refs("from", "way"), refs("to", "way"), refs("via", "way")];
    const starts = viaWays.length > 0 ? (this.map.ways.get(from)?.nodes ?? []) : refs("via", "node");
    for (const first of order
      ? starts.flatMap((node) => this.edgesTo.get(node) ?? []).filter(({ way }) => way === from)
      : []) {
      const edges = this.overWays([first], viaWays);
      const exits = (this.edgesFrom.get(edges?.at(-1)?.to ?? 0) ?? []).filter(({ way }) => way === to);
      // An order to take a way that the file lacks forbids every other.
      if (edges && order === "only" && !this.map.ways.has(to)) exits.push({ ...first, id: -1 });
      for (const last of from === to && viaWays.length === 0 ? [] : exits)
        this.turns.set(first.id, [
          ...(this.turns.get(first.id) ?? []),
          { order: order as string, edges: [...(edges ?? []), last] },
        ]);
    }
  }

  /** Goes on over each of these ways from end to end, in whatever order they join up. */
  private overWays(edges: Edge[], ways: number[]): Edge[] | undefined {
    if (ways.length === 0) return edges;
    const here = edges[edges.length - 1].to;
    for (const way of ways) {
      const { nodes = [] } = this.map.ways.get(way) ?? {};
      const isForward = nodes[0] === here;
      const more = this.edgesAlong(way, isForward, here, nodes.at(isForward ? -1 : 0) ?? 0, nodes.length - 1);
      if (more)
        return this.overWays(
          [...edges, ...more],
          ways.filter((other) => other !== way),
        );
    }
    return undefined;
  }
}

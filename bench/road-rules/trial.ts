/** Puts Spits' paths before the referee. */
import { sourceOf } from "../../src/formats/files.js";
import { readLinks } from "../../src/formats/network/read-links.js";
import { fastestPath, InputError, loadNetwork, type Network, type Path } from "../../src/index.js";
import type { Link } from "../../src/roads/link.js";
import { DATE } from "../days.js";
import { type OsmMap, readOsmFile } from "./osm-file.js";
import { type Edge, Referee } from "./referee.js";
import type { Driver } from "./signs.js";

export type Body = Omit<Driver, "hour" | "generalKmh">;

export const VAN: Body = {
  class: "van",
  heightMeters: 2.6,
  widthMeters: 2,
  lengthMeters: 6,
  weightKg: 3500,
  axleLoadKg: 2000,
};
export const LORRY: Body = {
  class: "lorry",
  heightMeters: 3.9,
  widthMeters: 2.55,
  lengthMeters: 10,
  weightKg: 18_000,
  axleLoadKg: 11_500,
};

/** The two measure lengths in different ways. */
const TOLERANCE: number = 0.0005;

export interface Arena {
  map: OsmMap;
  network: Network;
  links: Map<string, Link>;
  /** Those without a barrier, where a vehicle would have to say on which side it stands. */
  junctions: number[];
}

export async function arenaOf(path: string): Promise<Arena> {
  const [map, links] = [readOsmFile(path), new Map<string, Link>()];
  await readLinks(sourceOf(path), {}, (link) => links.set(link.id, link));
  const ends = new Set([...links.values()].flatMap(({ from, to }) => [Number(from), Number(to)]));
  const junctions = [...ends].filter((node) => map.nodes.get(node)?.tags.barrier === undefined);
  return { map, network: await loadNetwork(path), links, junctions };
}

/** `moved` is for a path that Spits starts or ends nearby, with a warning, since the vehicle cannot come and go there. */
export type Outcome =
  | { kind: "best" | "moved" | "no way"; meters?: [own: number, geodesic: number] }
  | { kind: "broken" | "short cut" | "slower" | "missed"; message: string };

export class Trial {
  readonly referee: Referee;
  private readonly arena: Arena;
  private readonly driver: Driver;

  constructor(arena: Arena, driver: Driver) {
    this.arena = arena;
    this.driver = driver;
    this.referee = new Referee(arena.map, driver);
  }

  /** Undefined if the links do not lie on their ways. */
  edgesOf(labels: string[]): Edge[] | undefined {
    const parts = labels.map((label) => {
      const { from, to, geometry } = this.arena.links.get(label.slice(0, -1)) as Link;
      const isForward = label.endsWith("+");
      const [tail, head] = (isForward ? [from, to] : [to, from]).map(Number);
      return this.referee.edgesAlong(Number.parseInt(label, 10), isForward, tail, head, geometry.length / 2 - 1);
    });
    return parts.includes(undefined) ? undefined : (parts as Edge[][]).flat();
  }

  async run(from: number, to: number): Promise<Outcome> {
    const path = await this.pathBetween(from, to);
    const best = this.referee.best(from, to);
    const between = `from node ${from} to ${to}`;
    if (!path) return best ? { kind: "missed", message: `no path ${between}, and there is one` } : { kind: "no way" };
    // A path that waits for a ban to end is judged at the hour when it drives on. It may do so only if it must.
    const hour = Math.floor(path.arrival / 3600);
    const hasWaited = hour > this.driver.hour && best?.shortCuts !== 0;
    const trial = hasWaited ? new Trial(this.arena, { ...this.driver, hour }) : this;
    const edges = trial.edgesOf(path.links);
    const score = edges ? trial.referee.judge(edges) : "links that are off their ways";
    if (typeof score === "string") return { kind: "broken", message: `${score}, ${between}: ${path.links}` };
    if (path.warnings || (edges?.[0]?.from ?? from) !== from || (edges?.at(-1)?.to ?? to) !== to)
      return best ? { kind: "missed", message: `a path ${between} stops short of it` } : { kind: "moved" };
    if (hasWaited) return { kind: "no way" };
    if (!best || score.shortCuts > best.shortCuts)
      return {
        kind: "short cut",
        message: `a short cut through a zone for destination traffic, ${between}: ${path.links}`,
      };
    if (score.seconds > best.seconds * (1 + TOLERANCE))
      return {
        kind: "slower",
        message: `${score.seconds} s where ${best.seconds} s is legal, ${between}: ${path.links}`,
      };
    return { kind: "best", meters: [path.distanceMeters, (edges ?? []).reduce((sum, { meters }) => sum + meters, 0)] };
  }

  private async pathBetween(from: number, to: number): Promise<Path | undefined> {
    const { hour, generalKmh, ...body } = this.driver;
    const request = { from: { junction: from }, to: { junction: to }, date: DATE, depart: 3600 * hour, ...body };
    return fastestPath(this.arena.network, request).catch((error) =>
      error instanceof InputError ? undefined : Promise.reject(error),
    );
  }
}

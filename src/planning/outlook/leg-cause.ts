import type { Cause } from "../../model/outlook.js";
import type { Calendar, Span } from "../../model/time.js";
import { Driving, usualTraffic } from "../../roads/driving.js";
import { arcOf, directedLinkOf, NO_ARC, type RoadGraph, roadNameOf } from "../../roads/graph.js";
import { directedLinkIn } from "../../roads/link.js";
import type { RoadNetwork } from "../../roads/network.js";
import { groupBy, sum } from "../../util/arrays.js";

/** Live speeds that cost a leg less than this are no jam. */
const JAM_SECONDS: number = 30;

/** Tells why a leg takes longer than was planned, from what lies on the links that it was to use. */
export class LegCauses {
  private readonly graph: RoadGraph;
  private readonly live: Driving;
  private readonly usual: Driving;

  constructor(network: RoadNetwork, calendar: Calendar) {
    this.graph = network.graph;
    this.live = new Driving(network, calendar, { maxSpeedKmh: Infinity });
    this.usual = usualTraffic(network, calendar);
  }

  /** `links` are labels, and the span is when the leg is driven. */
  causeOn(links: string[], [from, until]: Span): Cause {
    const { graph, live, usual } = this;
    const arcs = links.map((label) => arcOf(graph, directedLinkIn(label))).filter((arc) => arc !== NO_ARC);
    const closed = arcs.find((arc) => live.closures.get(arc)?.some(([start, end]) => start < until && from < end));
    if (closed !== undefined) return { kind: "closure", ...this.placeOf(closed) };
    let time = from;
    const delays = arcs.map((arc) => {
      const entry = time;
      time = live.exit(arc, entry, graph.arcMeters[arc]);
      return { arc, seconds: time - usual.exit(arc, entry, graph.arcMeters[arc]) };
    });
    const totalOf = (some: typeof delays): number => sum(some.map(({ seconds }) => seconds));
    if (!(totalOf(delays) >= JAM_SECONDS)) return { kind: "speeds" };
    const byRoad = [...groupBy(delays, ({ arc }) => this.placeOf(arc).road).values()];
    const worst = byRoad.reduce((a, b) => (totalOf(b) > totalOf(a) ? b : a));
    return { kind: "jam", ...this.placeOf(worst.reduce((a, b) => (b.seconds > a.seconds ? b : a)).arc) };
  }

  private placeOf(arc: number): Pick<Cause, "linkId" | "road"> {
    const road = roadNameOf(this.graph, this.graph.arcWay[arc] >> 1);
    return { linkId: directedLinkOf(this.graph, arc).linkId, ...(road && { road }) };
  }
}

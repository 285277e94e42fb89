import type { Path } from "../model/plan.js";
import type { Calendar } from "../model/time.js";
import { findLink, linkAt, type RoadGraph } from "../roads/graph.js";
import { directedLinkIn } from "../roads/link.js";
import { counted, formatDuration, formatKilometres, printable } from "./text-table.js";

/** A road is named if it makes up this share of the path. */
const NOTABLE_SHARE: number = 0.03;

export function pathText(
  { departure, arrival, distanceMeters, links }: Path,
  calendar: Calendar,
  graph: RoadGraph,
): string {
  const metersByName = new Map<string, number>();
  for (const label of links) {
    const { name, lengthMeters } = linkAt(graph, findLink(graph, directedLinkIn(label).linkId));
    if (name) metersByName.set(name, (metersByName.get(name) ?? 0) + lengthMeters);
  }
  const roads = [...metersByName]
    .filter(([, meters]) => meters >= NOTABLE_SHARE * distanceMeters)
    .map(([name]) => printable(name));
  return (
    `${calendar.date}: leave ${calendar.format(departure)}, arrive ${calendar.format(arrival)}\n` +
    `${formatDuration(arrival - departure)}, ${formatKilometres(distanceMeters)} km, ${counted(links.length, "link")}\n` +
    (roads.length > 0 ? `by ${roads.join(", ")}\n` : "")
  );
}

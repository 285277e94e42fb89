import { drivingOf } from "../../roads/path-cache.js";
import { gatesOf } from "../../roads/place.js";
import { Tree } from "../../roads/tree.js";
import { openTravel } from "../../travel/travel-table.js";
import { range } from "../../util/arrays.js";
import type { TravelConditions } from "../timing/timetable.js";

export interface AroundWork {
  conditions: TravelConditions;
  locationCount: number;
  location: number;
  /** The moment whose traffic stands for the whole of each leg. */
  time: number;
  /** Whether the legs leave the location, or lead to it. */
  isLeaving: boolean;
}

/** By location: roughly the seconds between one location and each of the others. On roads it takes a single search. */
export function timesAround({ conditions, locationCount, location, time, isLeaving }: AroundWork): number[] {
  if (conditions.kind === "matrix") {
    const travel = openTravel(conditions.table);
    return range(0, locationCount).map(
      (other) => (isLeaving ? travel.arrival(location, other, time) : travel.arrival(other, location, time)) - time,
    );
  }
  const { places, nowhere } = conditions;
  const driving = drivingOf(conditions);
  const { graph } = driving;
  const arcSeconds = new Float32Array(graph.arcMeters.length);
  for (let arc = 0; arc < arcSeconds.length; arc++) arcSeconds[arc] = graph.arcMeters[arc] / driving.speedAt(arc, time);
  const secondsOf = (arc: number, meters: number): number => (meters > 0 ? meters / driving.speedAt(arc, time) : 0);
  const tree = new Tree(graph);
  tree.begin(arcSeconds, isLeaving);
  for (const { junction, arc, meters } of gatesOf(graph, places[location], isLeaving))
    tree.addRoot(junction, secondsOf(arc, meters));
  tree.growAll();
  return places.map((place, other) =>
    other === nowhere || other === location
      ? 0
      : Math.min(
          ...gatesOf(graph, place, !isLeaving).map(
            ({ junction, arc, meters }) => tree.seconds[junction] + secondsOf(arc, meters),
          ),
        ),
  );
}

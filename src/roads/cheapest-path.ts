import type { Driving } from "./driving.js";
import { NO_ARC } from "./graph.js";
import { Guide, type Landmarks } from "./landmarks.js";
import { gatesOf, type Piece, type Place, pieceBetween } from "./place.js";
import { MinQueue } from "./queue.js";

/** What a vehicle's time and distance cost, in the money of the tolls. */
export interface Rates {
  costPerSecond: number;
  costPerMeter: number;
}

/** Where time is free, it still decides between equal prices. */
export const LEAST_COST_PER_SECOND: number = 1e-9;

/** A way so far, which ends in `piece`. */
interface Trail {
  cost: number;
  time: number;
  piece?: Piece;
  before?: Trail;
}

/**
 * The path that costs least in time, distance and tolls together. It keeps one way to each junction, the cheapest, so
 * it does not look for a dearer start that would meet a lower toll further on.
 */
export function cheapestPath(
  driving: Driving,
  landmarks: Landmarks | undefined,
  rates: Rates,
  from: Place,
  to: Place,
  departure: number,
): Piece[] | undefined {
  const { graph } = driving;
  const perSecond = Math.max(LEAST_COST_PER_SECOND, rates.costPerSecond);
  const extend = (trail: Trail, { arc, meters }: Piece): Trail => {
    if (arc === NO_ARC) return trail;
    const time = driving.exit(arc, trail.time, meters);
    const cost =
      trail.cost + perSecond * (time - trail.time) + rates.costPerMeter * meters + driving.toll(arc, time, meters);
    return { cost, time, piece: { arc, meters }, before: trail };
  };
  const [starts, goals] = [gatesOf(graph, from, true), gatesOf(graph, to, false)];
  const guide = new Guide(landmarks, driving.maxSpeedKmh);
  guide.aim(
    starts[0].junction,
    goals.map((gate) => gate.junction),
    1,
  );
  const keyOf = (junction: number, trail: Trail): number => trail.cost + perSecond * guide.secondsLeft(junction);
  const trails = new Map<number, Trail>();
  const queue = new MinQueue();
  const offer = (junction: number, trail: Trail): void => {
    if (trail.cost >= (trails.get(junction)?.cost ?? Infinity)) return;
    trails.set(junction, trail);
    queue.push(junction, keyOf(junction, trail));
  };

  const start: Trail = { cost: 0, time: departure };
  const direct = pieceBetween(graph, from, to);
  let best = direct && extend(start, direct);
  for (const gate of starts) offer(gate.junction, extend(start, gate));
  while (queue.size > 0 && queue.leastKey < (best?.cost ?? Infinity)) {
    const key = queue.leastKey;
    const junction = queue.pop();
    const trail = trails.get(junction) as Trail;
    if (key > keyOf(junction, trail)) continue;
    for (let arc = graph.firstOut[junction]; arc < graph.firstOut[junction + 1]; arc++) {
      offer(graph.arcHead[arc], extend(trail, { arc, meters: graph.arcMeters[arc] }));
    }
    for (const gate of goals) {
      const whole = gate.junction === junction ? extend(trail, gate) : undefined;
      if (whole && whole.cost < (best?.cost ?? Infinity)) best = whole;
    }
  }
  if (!best) return undefined;
  const pieces: Piece[] = [];
  for (let trail: Trail | undefined = best; trail?.piece; trail = trail.before) pieces.push(trail.piece);
  return pieces.reverse();
}

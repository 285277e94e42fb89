import type { Order, Problem } from "../src/index.js";
import { Reach } from "../src/roads/components.js";
import { pointAlong } from "../src/roads/geometry.js";
import { geometryOf, type RoadGraph } from "../src/roads/graph.js";
import { allowsStopping, ROAD_CLASSES } from "../src/roads/road-class.js";
import { range } from "../src/util/arrays.js";
import { Random } from "../src/util/random.js";

/** A Thursday. */
export const DATE: string = "2026-12-17";

/**
 * A seeded delivery day. Orders lie on random streets, so towns get the most. A third may come at any time from 08:00
 * to 18:00, a third in a morning or an afternoon, and a third in two hours. The depot is in the middle of them.
 */
export function dayOn(graph: RoadGraph, orderCount: number, seed: number): Problem {
  const random = new Random(seed);
  const streets = range(0, graph.linkCount).filter(
    (link) => allowsStopping(ROAD_CLASSES[graph.linkClass[link]]) && graph.reach[graph.linkFrom[link]] === Reach.main,
  );
  const place = (): { x: number; y: number } => {
    const { x, y } = pointAlong(Array.from(geometryOf(graph, random.pick(streets))), random.fraction());
    return { x: Math.round(x), y: Math.round(y) };
  };
  const sample = range(0, 500).map(place);
  const spread = ({ x, y }: { x: number; y: number }): number =>
    sample.reduce((total, other) => total + Math.hypot(x - other.x, y - other.y), 0);
  const orders = range(1, orderCount + 1).map((id): Order => {
    const [opens, hours] = random.pick([
      [8, 10],
      [random.pick([8, 13]), 4],
      [8 + random.below(9), 2],
    ]);
    const delivery = 10 + random.below(110);
    return {
      id: String(id),
      location: place(),
      delivery,
      serviceSeconds: 300 + 5 * delivery,
      windows: [[3600 * opens, 3600 * (opens + hours)]],
    };
  });
  return {
    date: DATE,
    depots: [
      {
        id: "depot",
        name: "Distribution centre",
        location: sample.reduce((a, b) => (spread(b) < spread(a) ? b : a)),
        window: [5 * 3600, 21 * 3600],
        loadSeconds: 1800,
      },
    ],
    vehicles: [{ id: "truck", capacity: 1500 }],
    orders,
  };
}

import { mapGivingWay } from "../give-way.js";
import type { Benchmark, BenchmarkNode } from "./benchmark.js";
import type { BenchmarkText, Line } from "./benchmark-text.js";
import { checkOrderCount } from "./size-limits.js";

interface Row {
  line: Line;
  node: BenchmarkNode;
  /** The ids of the other stop of its shipment. One of them is 0. */
  pickup: number;
  delivery: number;
}

/** Reads Li and Lim's format for pickups and deliveries, and keeps the `first` shipments. */
export async function readLiLim(text: BenchmarkText, first: number): Promise<Benchmark> {
  const [fleet, lines] = [text.lines[0], text.lines.slice(1)];
  // The third number is a speed, which no published value uses. In some of the files it is 0.
  const [count, capacity] = text.numbers(fleet, 3);
  text.checkNotNegative([count, capacity], fleet);
  // After the depot, each shipment has two rows.
  checkOrderCount(Math.min(first, Math.floor((lines.length - 1) / 2)), text.name);
  const [depot, ...rows] = await mapGivingWay(lines, (line): Row => {
    const [id, x, y, demand, opens, closes, serviceMinutes, pickup, delivery] = text.numbers(line, 9);
    text.checkNotNegative([opens, serviceMinutes], line);
    return {
      line,
      pickup,
      delivery,
      node: { id, x, y, demand, window: text.window(opens, closes, line), serviceMinutes },
    };
  });
  const byId = new Map<number, Row>();
  for (const row of rows) {
    const earlier = row.node.id === depot.node.id ? depot : byId.get(row.node.id);
    if (earlier) text.fail(`task ${row.node.id} is also on line ${earlier.line.number}. Remove one`, row.line);
    byId.set(row.node.id, row);
  }
  const pickups = rows.filter((row) => isPickup(text, row, byId));
  const orders = pickups
    .slice(0, first)
    .flatMap(({ node, delivery }) => [{ ...node, deliveredAt: delivery }, (byId.get(delivery) as Row).node])
    .sort((a, b) => a.id - b.id);
  return {
    depots: [depot.node],
    orders,
    fleet: [{ capacity, count }],
    objective: "vehicles-then-distance",
  };
}

/** Also checks that the two rows of its shipment agree. */
function isPickup(text: BenchmarkText, { line, node, pickup, delivery }: Row, byId: Map<number, Row>): boolean {
  if ((pickup === 0) === (delivery === 0))
    text.fail("a task names its pickup or its delivery, and has 0 for the other. Correct the last two numbers", line);
  const other = byId.get(pickup || delivery);
  if (!other || (pickup === 0 ? other.pickup : other.delivery) !== node.id)
    text.fail(`task ${pickup || delivery} is missing, or does not name task ${node.id} in return`, line);
  if (other.node.demand !== -node.demand || (pickup === 0 && node.demand < 0))
    text.fail(
      `a delivery has the demand of its pickup with a minus sign, but these are ${node.demand} and ${other.node.demand}`,
      line,
    );
  return pickup === 0;
}

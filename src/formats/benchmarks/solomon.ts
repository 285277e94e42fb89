import { mapGivingWay } from "../give-way.js";
import type { Benchmark, BenchmarkNode } from "./benchmark.js";
import type { BenchmarkText } from "./benchmark-text.js";
import { checkOrderCount } from "./size-limits.js";

/** Reads Solomon's format, which Gehring and Homberger also use, and keeps the `first` orders. */
export async function readSolomon(text: BenchmarkText, first: number): Promise<Benchmark> {
  const { lines } = text;
  const fleetAt = lines.findIndex((line) => /^NUMBER\s+CAPACITY/i.test(line.text)) + 1;
  const nodesAt = lines.findIndex((line) => /^CUST\s+NO/i.test(line.text)) + 1;
  if (fleetAt === 0 || nodesAt <= fleetAt || nodesAt === lines.length)
    text.fail('expected the headings "NUMBER CAPACITY" and "CUST NO.", with rows below them');
  const [count, capacity] = text.numbers(lines[fleetAt], 2);
  text.checkNotNegative([count, capacity], lines[fleetAt]);
  const stray = lines.slice(fleetAt + 1, nodesAt - 1).find((line) => /^\d/.test(line.text));
  if (stray) text.fail("this format has one row of vehicles. For a mixed fleet, use VRPLIB's format or JSON", stray);

  checkOrderCount(Math.min(first, lines.length - nodesAt - 1), text.name);
  const [depot, ...orders] = await mapGivingWay(lines.slice(nodesAt), (line): BenchmarkNode => {
    const [id, x, y, demand, opens, closes, serviceMinutes] = text.numbers(line, 7);
    text.checkNotNegative([demand, opens, serviceMinutes], line);
    return { id, x, y, demand, window: text.window(opens, closes, line), serviceMinutes };
  });
  return { depots: [depot], orders: orders.slice(0, first), fleet: [{ capacity, count }] };
}

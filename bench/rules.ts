/** The figures for a carrier's rules and for VROOM's requests in docs/benchmarks. */
import { type Network, type Order, type Problem, plan, type Shipment } from "../src/index.js";
import { DAY, HOUR } from "../src/model/time.js";
import { range } from "../src/util/arrays.js";
import { dayOn } from "./days.js";
import { runParts, timed } from "./parts.js";
import { randstad } from "./randstad.js";
import { markdownTable } from "./table.js";
import { planMode, solvingMode } from "./vroom/comparison.js";

/** Plans for a minute, and prints the result. */
async function report(problem: Problem, network: Network): Promise<void> {
  const [{ summary, routes, unassigned, violations }, seconds] = await timed(() =>
    plan({ ...problem, options: { timeLimitSeconds: 60 } }, { network }),
  );
  const hours = routes.map((route) => route.summary.durationSeconds / HOUR);
  const figures = {
    time: `${seconds.toFixed(1)} s`,
    "left out": unassigned.length,
    violations: violations.length,
    vehicles: summary.vehicles,
    hours: (summary.durationSeconds / HOUR).toFixed(1),
    "of breaks": (summary.breakSeconds / HOUR).toFixed(1),
    "shortest route": Math.min(...hours).toFixed(2),
    "longest route": Math.max(...hours).toFixed(2),
  };
  console.log(markdownTable([Object.keys(figures), Object.values(figures)]));
  for (const { id, message } of unassigned.slice(0, 5)) console.log(`${id}: ${message}`);
}

/** It is picked up at any time of the day, and delivered within its order's window, which lasts until 12:00 at least. */
function shipmentOf({ id, delivery, location, serviceSeconds, windows = [] }: Order, from: Order): Shipment {
  const [[opens, closes]] = windows;
  return {
    id,
    amount: delivery,
    pickup: { location: from.location, serviceSeconds, windows: [[7 * HOUR, 18 * HOUR]] },
    delivery: { location, serviceSeconds, windows: [[opens, Math.max(12 * HOUR, Number(closes))]] },
  };
}

/** 1,000 orders of which a third are shipments, with lunch and EU driving hours. */
async function shipments(data: string): Promise<void> {
  const { graph, network } = await randstad(data);
  const { orders, vehicles, ...day } = dayOn(graph, 1333, 1);
  const problem: Problem = {
    ...day,
    vehicles: [{ ...vehicles[0], drivingRules: "eu", breaks: [{ windows: [["11:30", "13:30"]], seconds: 1800 }] }],
    orders: orders.slice(333, 1000),
    shipments: range(0, 333).map((at) => shipmentOf(orders[at], orders[1000 + at])),
  };
  await report(problem, network);
}

/** 500 orders for 1,000 drivers who each start and end at home. */
async function homes(data: string): Promise<void> {
  const { graph, network } = await randstad(data);
  const { orders, date } = dayOn(graph, 1500, 1);
  const depots = orders.slice(500).map(({ id, location }) => ({ id: `home ${id}`, location }));
  const vehicles = depots.map(({ id }) => ({ id, depot: id, count: 1, capacity: 1500, maxDurationSeconds: 9 * HOUR }));
  await report({ date, depots, vehicles, orders: orders.slice(0, 500) }, network);
}

/** 300 orders that may each come on one of three days, and a vehicle for each of 31 days. */
async function month(data: string): Promise<void> {
  const { graph, network } = await randstad(data);
  const { orders, depots, date } = dayOn(graph, 300, 1);
  const onDay = (day: number, [from, to]: unknown[]): [number, number] => [
    day * DAY + Number(from),
    day * DAY + Number(to),
  ];
  const problem: Problem = {
    date,
    depots: [{ ...depots[0], window: undefined }],
    vehicles: range(0, 31).map((day) => ({
      id: `day ${day + 1}`,
      count: 1,
      capacity: 1500,
      shift: onDay(day, [6 * HOUR, 20 * HOUR]),
    })),
    orders: orders.map(({ windows = [], ...order }, at) => ({
      ...order,
      windows: [0, 1, 7].map((later) => onDay((at + later) % 31, windows[0])),
    })),
  };
  await report(problem, network);
}

/** 300 orders without windows, shared among 16 vehicles. */
async function sharing(data: string): Promise<void> {
  const { graph, network } = await randstad(data);
  const { orders, vehicles, ...day } = dayOn(graph, 300, 1);
  const anyTime = orders.map(({ windows, ...order }) => order);
  await report(
    { ...day, objective: "longest-route", vehicles: [{ ...vehicles[0], count: 16 }], orders: anyTime },
    network,
  );
}

await runParts({ vroom: solvingMode, "plan-mode": planMode, shipments, homes, month, sharing });

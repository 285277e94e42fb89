/** The store knows a retry by a digest of the parsed request, so a retry across an upgrade needs the same JSON. */
import { expect, test } from "vitest";
import { readProblem } from "../../src/index.js";
import { file } from "../support/files.js";

/** Every key of format 1, in the order that it gave them. */
const FORMAT_1 = {
  date: "2026-12-17",
  depots: [{ id: "d", name: "D", location: { index: 0 }, window: [0, 9], loadSeconds: 1, fixedCost: 1, data: 1 }],
  vehicles: [
    {
      id: "v",
      capacity: 1,
      count: 1,
      depot: "d",
      endDepot: "d",
      shift: [0, 9],
      maxTrips: 1,
      maxDurationSeconds: 9,
      maxSpeedKmh: 80,
      skills: ["cold"],
      costs: { fixed: 1, perHour: 1, perKm: 1 },
      drivingRules: "eu",
    },
  ],
  orders: [
    {
      id: "a",
      name: "A",
      location: { index: 0 },
      delivery: 1,
      pickup: 1,
      serviceSeconds: 1,
      windows: [[0, 9]],
      skills: ["cold"],
      priority: 1,
      data: 1,
      maxLateSeconds: 1,
      lateCostPerHour: 1,
    },
  ],
  objective: "cost",
  travel: { kind: "matrix", zoneStarts: [0], durations: [[[0]]], distances: [[0]] },
  options: { timeLimitSeconds: 1, iterations: 1, seed: 1, threads: 1, algorithm: "auto" },
};

test("a JSON file reads into the same JSON as in format 1", async () => {
  const text = JSON.stringify(FORMAT_1);
  expect(JSON.stringify(await readProblem(file("day.json", text)))).toBe(text);
});

test("so does a table of orders", async () => {
  const table = [
    "id,kind,name,x,y,delivery,pickup,window_start,window_end,service_minutes",
    "d,depot,D,1,1,,,06:00,20:00,1",
    "a,order,A,2,2,3,4,08:00,12:00,5",
  ];
  expect(JSON.stringify(await readProblem(file("orders.csv", table.join("\n"))))).toBe(
    JSON.stringify({
      depots: [{ id: "d", name: "D", location: { x: 1, y: 1 }, window: ["06:00", "20:00"], loadSeconds: 60 }],
      orders: [
        {
          id: "a",
          name: "A",
          location: { x: 2, y: 2 },
          delivery: 3,
          pickup: 4,
          serviceSeconds: 300,
          windows: [["08:00", "12:00"]],
        },
      ],
      vehicles: [{ id: "truck" }],
    }),
  );
});

import { expect, test } from "vitest";
import { RD } from "../../src/model/locale.js";
import { toLonLat } from "../../src/model/projection.js";
import { FORK } from "../support/fork.js";
import { api, freshStore } from "../support/store.js";

const durations = [
  [0, 100, 300],
  [100, 0, 150],
  [300, 150, 0],
];
const [WEST, EAST] = [99_500, 120_500].map((x) => Object.values(toLonLat({ x, y: 450_000 }, RD)));
const NINE = Date.parse("2026-12-17T09:00+01:00") / 1000;
const REQUEST = {
  vehicles: [{ id: 7, start_index: 0, capacity: [4], time_window: [0, 5000] }],
  jobs: [
    { id: 1, location_index: 1, service: 30, delivery: [1], time_windows: [[200, 200]] },
    { id: 2, location_index: 2, delivery: [2], time_windows: [[500, 900]], description: "far" },
    { id: 3, location_index: 2, delivery: [9] },
  ],
  matrices: { car: { durations } },
};

test("a request with a matrix and an open end is answered in VROOM's terms", async () => {
  const { body } = await (await api(await freshStore())).post("/v1/vroom", REQUEST);
  expect(body).toMatchObject({
    code: 0,
    summary: { cost: 250, routes: 1, unassigned: 1, duration: 250, service: 30, waiting_time: 120, delivery: [3] },
    unassigned: [{ id: 3 }],
  });
  expect(body.routes).toMatchObject([
    {
      vehicle: 7,
      steps: [
        { type: "start", arrival: 100, load: [3] },
        { type: "job", id: 1, arrival: 200, duration: 100 },
        { id: 2, description: "far", arrival: 380, waiting_time: 120, load: [0] },
        { type: "end", location_index: 2, arrival: 500 },
      ],
    },
  ]);
});

test("one with coordinates and timestamps is planned on the roads of that date", async () => {
  const request = {
    vehicles: [{ id: 1, start: WEST, end: WEST, profile: "driving-hgv" }],
    jobs: [{ id: 1, location: EAST, time_windows: [[NINE, NINE]] }],
    options: { g: true },
  };
  const [route] = (await (await api(await freshStore(FORK))).post("/v1/vroom", request)).body.routes;
  expect(route).toMatchObject({
    distance: 46_000,
    geometry: expect.stringMatching(/^[?-~]{30,}$/),
    steps: [{ arrival: NINE - 1020 }, { arrival: NINE }, { type: "end" }],
  });
});

test("plan mode times the given steps on the roads", async () => {
  const steps = [
    { type: "start", service_at: NINE },
    { type: "job", id: 1 },
  ];
  const request = {
    vehicles: [{ id: 1, start: WEST, profile: "truck", steps }],
    jobs: [{ id: 1, location: EAST, time_windows: [[NINE, NINE + 1000]] }],
    options: { c: true },
  };
  const { body } = await (await api(await freshStore(FORK))).post("/v1/vroom", request);
  expect(body.summary.violations).toEqual([{ cause: "delay", duration: 20 }]);
});

test("an error has VROOM's shape, and names the field", async () => {
  const request = { ...REQUEST, jobs: [{ id: 1, location_index: 3 }] };
  const { status, body } = await (await api(await freshStore())).post("/v1/vroom", request);
  expect([status, body.code, body.error]).toEqual([400, 2, expect.stringContaining("jobs[0].location_index")]);
});

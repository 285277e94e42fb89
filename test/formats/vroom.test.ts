import { describe, expect, test } from "vitest";
import { faultsInAnswer } from "../../bench/vroom/checker.js";
import { mixedRequest } from "../../bench/vroom/requests.js";
import { answerVroom } from "../../src/formats/vroom/solve.js";
import { evaluate, loadNetwork, plan, readProblem } from "../../src/index.js";
import { RD } from "../../src/model/locale.js";
import { toLonLat } from "../../src/model/projection.js";
import { file } from "../support/files.js";
import { FORK } from "../support/fork.js";
import { forSeeds, times } from "../support/generate.js";

const HOUR = 3600;
const DAY = 24 * HOUR;
const NINE = Date.parse("2026-12-17T09:00+01:00") / 1000;
const options = { iterations: 100, threads: 1 };

const answerOn = (network) => (request) =>
  answerVroom(request, {
    plan: ({ problem, from }) => plan({ ...problem, options }, { from, network }),
    evaluate: (problem, sequences) => evaluate(problem, sequences, { network }),
  });
const answer = answerOn(undefined);

/** Places along one road, ten minutes apart. Vehicles leave from the first, and job `n` lies at place `n`. */
const along = (vehicles, jobs, more = {}, size = 4) => ({
  vehicles: vehicles.map((vehicle, at) => ({ id: at + 1, start_index: 0, end_index: 0, ...vehicle })),
  jobs: jobs.map((job, at) => ({ id: at + 1, location_index: at + 1, ...job })),
  matrices: { car: { durations: times(size, (from) => times(size, (to) => 600 * Math.abs(to - from))) } },
  ...more,
});
const stepsOf = (...ids) => ids.map((id) => ({ type: "job", id }));
const typesOf = ({ routes }) => routes.map(({ steps }) => steps.map(({ type }) => type).join(" "));

test("requests that mix all features get answers that keep VROOM's rules", () =>
  forSeeds(15, async (die) => {
    const request = mixedRequest(die.between(1, 1e6), die.between(10, 25));
    expect(faultsInAnswer(request, await answer(request))).toEqual([]);
  }));

test.each([
  { max_tasks: 1 },
  { max_travel_time: 2000 },
  { time_window: [0, 2000] },
  { speed_factor: 0.5 },
  { capacity: [1] },
  { skills: [] },
  { breaks: [{ id: 1 }] },
  { type: "slow" },
  { costs: { per_task_hour: 3600 } },
])("the checker faults an answer that was made without %j", async (rule) => {
  const job = { delivery: [1], skills: [1], service: 60, service_per_type: { slow: 90 } };
  const requestWith = (more) => along([{ capacity: [2], skills: [1], ...more }], [job, job]);
  const made = await answer(requestWith({}));
  expect([faultsInAnswer(requestWith({}), made), faultsInAnswer(requestWith(rule), made).length > 0]).toEqual([
    [],
    true,
  ]);
});

describe("with matrices", () => {
  test.each([{ end_index: undefined }, { start_index: undefined }])(
    "an open route has a start and an end: %o",
    async (vehicle) => {
      const made = await answer(along([vehicle], [{}, {}]));
      expect([typesOf(made), made.summary.duration]).toEqual([["start job job end"], 1200]);
    },
  );

  test("a vehicle's id may come twice, for a split shift", async () => {
    const shifts = [8, 16].map((hour) => ({ id: 1, time_window: [hour * HOUR, (hour + 3) * HOUR] }));
    const { routes } = await answer(
      along(
        shifts,
        shifts.map(({ time_window }) => ({ time_windows: [time_window] })),
      ),
    );
    expect(routes.map(({ vehicle, steps }) => [vehicle, steps[1].id])).toEqual([
      [1, 1],
      [1, 2],
    ]);
  });

  test("101 vehicles start from their own homes", async () => {
    const vehicles = times(101, (home) => ({ start_index: home, end_index: home }));
    expect((await answer(along(vehicles, [{ location_index: 100 }], {}, 101))).routes).toMatchObject([
      { vehicle: 101, cost: 0 },
    ]);
  });

  test("a job has a window on each of 30 days", async () => {
    const time_windows = times(30, (day) => [NINE + day * DAY, NINE + day * DAY + HOUR]);
    const { routes } = await answer(along([{ time_window: [NINE + 28.5 * DAY, NINE + 40 * DAY] }], [{ time_windows }]));
    expect(routes[0].steps[1].arrival).toBe(NINE + 29 * DAY);
  });

  test("amount is ignored beside pickup", async () => {
    const { summary } = await answer(along([{ capacity: [1] }], [{ amount: [2], pickup: [1] }]));
    expect(summary).toMatchObject({ unassigned: 0, delivery: [0], pickup: [1] });
  });

  test("priorities are summed", async () => {
    const jobs = [2, 2, 3].map((priority) => ({ priority, delivery: [priority - 1] }));
    expect((await answer(along([{ capacity: [2] }], jobs))).summary.priority).toBe(4);
  });

  test("an unknown key gives a warning", async () => {
    expect((await answer(along([{ startDescription: "Depot" }], [{}]))).warnings).toEqual([
      expect.stringContaining("startDescription"),
    ]);
  });

  test("every key may come with the value that changes nothing", async () => {
    const vehicle = { breaks: [], steps: [], speed_factor: 1, type: "", costs: { per_task_hour: 0 } };
    const made = await answer(
      along([vehicle], [{ setup: 0, setup_per_type: {}, service_per_type: {} }], {
        shipments: [],
        options: { c: false },
      }),
    );
    expect([made.summary.cost, made.warnings]).toEqual([1200, undefined]);
  });

  test("steps are only where the search starts", async () => {
    const { summary } = await answer(along([{ steps: stepsOf(3, 1) }], [{}, {}, {}]));
    expect(summary).toMatchObject({ unassigned: 0, duration: 3600 });
  });

  test.each([
    [[{ capacity: [4] }, { capacity: [4] }, { capacity: [4, 2] }], {}, /vehicles\[2\].capacity: has 2 numbers/],
    [[{}], { time_window: [0, 1] }, /jobs\[0\].time_window: .*time_windows/],
    [[{ steps: stepsOf(9) }], {}, /vehicles\[0\].steps\[0\].id: the request has no job 9/],
    [[{}, { steps: stepsOf(1) }], { skills: [1] }, /vehicles\[1\].steps: .*skill/],
    [[{ max_distance: 5 }], {}, /matrices.car.distances: is required by vehicles\[0\].max_distance/],
  ])("an error speaks in the request's terms: %#", (vehicles, job, message) =>
    expect(answer(along(vehicles, [job]))).rejects.toThrow(message),
  );
});

describe("in plan mode", () => {
  const check = (vehicle, jobs) => answer(along([vehicle], jobs, { options: { c: true } }));

  test("a step starts early where that makes two others less late", async () => {
    const jobs = [5000, 4000, 4600].map((time) => ({ time_windows: [[time, time]] }));
    const { routes } = await check({ steps: stepsOf(1, 2, 3) }, jobs);
    expect(routes[0].steps.map(({ violations }) => violations)).toEqual([
      [],
      [{ cause: "lead_time", duration: 1600 }],
      [],
      [],
      [],
    ]);
  });

  test("what the steps break is reported, and other tasks are unassigned", async () => {
    const vehicle = { steps: stepsOf(2, 1), capacity: [1], max_tasks: 1, max_travel_time: 60, breaks: [{ id: 1 }] };
    const { summary, unassigned } = await check(vehicle, [{ delivery: [2] }, { skills: [1] }, {}]);
    expect([summary.violations.map(({ cause }) => cause), unassigned]).toMatchObject([
      ["load", "max_tasks", "skills", "missing_break", "max_travel_time"],
      [{ id: 3 }],
    ]);
  });

  test("times that cannot be met are refused", () =>
    expect(check({ steps: [{ type: "job", id: 1, service_before: 60 }] }, [{}])).rejects.toThrow(
      /vehicles\[0\].steps: /,
    ));
});

describe("on roads", async () => {
  const answer = answerOn(await loadNetwork(file("links.csv", FORK.replaceAll("motorway,1,80", "motorway,1,120"))));
  const [west, east] = [99_500, 120_500].map((x) => Object.values(toLonLat({ x, y: 450_000 }, RD)));
  const errand = (vehicle, ...jobs) => ({
    vehicles: [{ id: 1, start: west, ...vehicle }],
    jobs: jobs.map((job, at) => ({ id: at + 1, location: east, ...job })),
  });
  const hourFrom = (time) => ({ time_windows: [[time, time + HOUR]] });

  test.each([
    [undefined, 720],
    ["driving-car", 720],
    ["driving-hgv", 1020],
  ])("an open route with the profile %s takes %d s", async (profile, seconds) => {
    const made = await answer(errand({ profile }, {}));
    expect([typesOf(made), Math.abs(made.summary.duration - seconds) <= 1]).toEqual([["start job end"], true]);
  });

  test("a window on the eleventh day is kept", async () => {
    const { routes } = await answer(errand({}, hourFrom(NINE), hourFrom(NINE + 10 * DAY)));
    const { arrival, waiting_time } = routes[0].steps[2];
    expect(arrival + waiting_time).toBe(NINE + 10 * DAY);
  });

  test("a window that opened long ago is still open", async () => {
    const request = errand(
      { time_window: [NINE, NINE + 8 * HOUR] },
      { time_windows: [[NINE - 90 * DAY, NINE + HOUR]] },
    );
    expect((await answer(request)).summary.unassigned).toBe(0);
  });

  test("an unassigned job has its reason", async () => {
    const { unassigned } = await answer(errand({}, { location: east.toReversed() }));
    expect(unassigned).toMatchObject([
      { id: 1, type: "job", reason: "location", message: expect.stringContaining("road") },
    ]);
  });

  test.each([
    [errand({}, hourFrom(1000 * NINE)), /jobs\[0\].time_windows\[0\]: .*milliseconds/],
    [errand({}, hourFrom(NINE), hourFrom(NINE + 40 * DAY)), /jobs\[1\].time_windows\[0\]: .*31 days/],
    [errand({ profile: "cycling-regular" }, {}), /vehicles\[0\].profile: .*cycling-regular/],
  ])("what cannot be planned is refused by name: %#", (request, message) =>
    expect(answer(request)).rejects.toThrow(message),
  );
});

test("a request in a file is read as a problem", async () => {
  const shipments = [{ pickup: { id: 7, location_index: 3 }, delivery: { id: 8, location_index: 2 } }];
  const problem = await readProblem(file("request.json", JSON.stringify(along([{ id: 5 }], [{}], { shipments }))));
  expect((await plan(problem)).routes).toMatchObject([{ vehicle: "5", summary: { cost: 3600 } }]);
});

/** VROOM's rules, written from its API document. It shares only types with Spits, and checks VROOM's own answers too. */
import type { AnswerStep, VroomAnswer } from "../../src/formats/vroom/answer.js";
import type { VroomJob, VroomRequest, VroomTask, VroomVehicle } from "../../src/formats/vroom/request.js";
import { sum } from "../../src/util/arrays.js";

type Route = VroomAnswer["routes"][number];
type Expect = (holds: boolean, fault: string) => void;
/** A job, or a stop of a shipment with the id of the other. */
type Work = VroomJob & { partner?: number };

/** What is wrong with the answer to a request with matrices, in solving mode. */
export function faultsInAnswer(request: VroomRequest, answer: VroomAnswer): string[] {
  const faults: string[] = [];
  const expecting =
    (place: string): Expect =>
    (holds, fault) => {
      if (!holds) faults.push(`${place}: ${fault}`);
    };
  const work = workIn(request);
  for (const route of answer.routes) {
    const vehicle = request.vehicles.find(({ id }) => id === route.vehicle) as VroomVehicle;
    for (const check of [checkTasks, checkLoads, checkTimes, checkTravel])
      check({ request, work, vehicle, route }, expecting(`vehicle ${vehicle.id}`));
  }
  const expect = expecting("the answer");
  const named = [...answer.routes.flatMap(({ steps }) => steps), ...answer.unassigned]
    .map(keyOf)
    .filter((key) => work.has(key));
  expect(named.length === work.size && new Set(named).size === work.size, "does not name each task once");
  expect(new Set(answer.routes.map(({ vehicle }) => vehicle)).size === answer.summary.routes, "uses a vehicle twice");
  expect(answer.unassigned.length === answer.summary.unassigned, "miscounts the unassigned");
  for (const key of ["cost", "priority", "duration", "setup", "service", "waiting_time"] as const)
    expect(
      sum(answer.routes.map((route) => route[key])) === answer.summary[key],
      `its ${key} is not that of its routes`,
    );
  return faults;
}

interface Subject {
  request: VroomRequest;
  work: Map<string, Work>;
  vehicle: VroomVehicle;
  route: Route;
}

function keyOf({ type, id }: Pick<AnswerStep, "type" | "id">): string {
  return `${type} ${id}`;
}

function workIn({ jobs = [], shipments = [] }: VroomRequest): Map<string, Work> {
  return new Map([
    ...jobs.map((job): [string, Work] => [`job ${job.id}`, job]),
    ...shipments.flatMap(({ pickup, delivery, amount, ...terms }): [string, Work][] => [
      [`pickup ${pickup.id}`, { ...terms, ...pickup, pickup: amount, partner: delivery.id }],
      [`delivery ${delivery.id}`, { ...terms, ...delivery, delivery: amount, partner: pickup.id }],
    ]),
  ]);
}

function checkTasks({ work, vehicle, route }: Subject, expect: Expect): void {
  const keys = route.steps.map(keyOf);
  const tasks = keys.flatMap((key) => work.get(key) ?? []);
  const breaks = route.steps.filter(({ type }) => type === "break");
  expect(route.steps[0].type === "start" && route.steps.at(-1)?.type === "end", "lacks its start or its end");
  expect(tasks.length <= (vehicle.max_tasks ?? Infinity), "has too many tasks");
  expect(sum(tasks.map(({ priority = 0 }) => priority)) === route.priority, "has the wrong priority");
  expect(String(breaks.map(({ id }) => id)) === String((vehicle.breaks ?? []).map(({ id }) => id)), "misses a break");
  for (const [at, { type }] of route.steps.entries()) {
    const { skills = [], partner } = work.get(keys[at]) ?? {};
    expect(
      skills.every((skill) => vehicle.skills?.includes(skill)),
      `lacks a skill for ${keys[at]}`,
    );
    if (type === "pickup") expect(keys.includes(`delivery ${partner}`, at), `does not deliver ${keys[at]}`);
    if (type === "delivery") expect(keys.slice(0, at).includes(`pickup ${partner}`), `has not picked up ${keys[at]}`);
  }
}

function checkLoads({ work, vehicle, route: { steps } }: Subject, expect: Expect): void {
  for (const [dimension, capacity] of (vehicle.capacity ?? []).entries()) {
    const moved = (step: AnswerStep, way: "delivery" | "pickup"): number =>
      work.get(keyOf(step))?.[way]?.[dimension] ?? 0;
    let load = sum(steps.filter(({ type }) => type === "job").map((step) => moved(step, "delivery")));
    for (const step of steps) {
      load += moved(step, "pickup") - moved(step, "delivery");
      const pause = step.type === "break" ? vehicle.breaks?.find(({ id }) => id === step.id) : undefined;
      expect(load === step.load?.[dimension], `shows the wrong load at ${keyOf(step)}`);
      expect(
        load <= Math.min(capacity, pause?.max_load?.[dimension] ?? Infinity),
        `carries too much at ${keyOf(step)}`,
      );
    }
  }
}

function checkTimes({ work, vehicle, route: { steps } }: Subject, expect: Expect): void {
  const { type = "", time_window: [opens, closes] = [0, Infinity] } = vehicle;
  let place = vehicle.start_index;
  let free = steps[0].arrival;
  expect(free >= opens && steps[steps.length - 1].arrival <= closes, "works outside its hours");
  for (const [at, step] of steps.entries()) {
    const task = work.get(keyOf(step));
    const given: VroomTask | undefined =
      step.type === "break" ? vehicle.breaks?.find(({ id }) => id === step.id) : task;
    const setup = task && task.location_index !== place ? (task.setup_per_type?.[type] ?? task.setup ?? 0) : 0;
    const service = given?.service_per_type?.[type] ?? given?.service ?? 0;
    const start = step.arrival + step.waiting_time;
    const driven = step.duration - (steps[at - 1]?.duration ?? 0);
    expect(step.setup === setup && step.service === service, `has the wrong set-up or service at ${keyOf(step)}`);
    expect(
      driven >= 0 && step.waiting_time >= 0 && step.arrival === free + driven,
      `cannot arrive then at ${keyOf(step)}`,
    );
    expect(
      given?.time_windows?.some(([from, to]) => from <= start && start <= to) ?? true,
      `misses the windows of ${keyOf(step)}`,
    );
    expect(step.violations.length === 0, `reports a violation at ${keyOf(step)}`);
    free = start + setup + service;
    place = task?.location_index ?? place;
  }
}

/** VROOM rounds some sums where it shows them, so a time may be a second off, and a cost a unit for each leg. */
function checkTravel({ request, work, vehicle, route }: Subject, expect: Expect): void {
  const { durations = [], distances, costs } = request.matrices?.[vehicle.profile ?? "car"] ?? {};
  const { fixed = 0, per_hour = 3600, per_km = 0, per_task_hour = 0 } = vehicle.costs ?? {};
  let place = vehicle.start_index;
  let [seconds, meters, tariff] = [0, 0, 0];
  for (const step of route.steps.slice(1).filter(({ type }) => type !== "break")) {
    const next = step.type === "end" ? vehicle.end_index : work.get(keyOf(step))?.location_index;
    if (place !== undefined && next !== undefined) {
      seconds += durations[place][next] / (vehicle.speed_factor ?? 1);
      meters += distances?.[place][next] ?? 0;
      tariff += costs?.[place][next] ?? 0;
    }
    place = next;
    expect(
      Math.abs(step.duration - seconds) <= 1 + (vehicle.speed_factor ? 0.005 * seconds : 0),
      `has the wrong driving time at ${keyOf(step)}`,
    );
  }
  const travel = costs ? tariff : (per_hour * route.duration) / 3600 + (per_km * meters) / 1000;
  const cost = fixed + travel + (per_task_hour * (route.setup + route.service)) / 3600;
  expect(route.duration <= (vehicle.max_travel_time ?? Infinity), "drives too long");
  expect(
    meters <= (vehicle.max_distance ?? Infinity) && (!distances || meters === route.distance),
    "drives too far, or shows the wrong distance",
  );
  expect(Math.abs(route.cost - cost) <= route.steps.length, `costs ${cost}, and shows ${route.cost}`);
}

/** The keys that an answer has, by where they stand, such as "break.waiting_time". */
export function fieldsOf({ summary, routes, unassigned }: VroomAnswer): Set<string> {
  const parts: [string, object][] = [
    ["summary", summary],
    ...routes.map((route): [string, object] => ["route", route]),
    ...routes.flatMap(({ steps }) => steps.map((step): [string, object] => [step.type, step])),
    ...unassigned.map((entry): [string, object] => ["unassigned", entry]),
  ];
  return new Set(
    parts.flatMap(([name, part]) =>
      Object.entries(part).flatMap(([key, value]) => (value === undefined ? [] : `${name}.${key}`)),
    ),
  );
}

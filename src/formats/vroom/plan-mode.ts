/** VROOM's plan mode: each vehicle does its steps as they are given, at the times that break its windows least. */

import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Plan, Sequences } from "../../model/plan.js";
import type { Problem, Visit, Window } from "../../model/problem.js";
import type { Span } from "../../model/time.js";
import type { Translation } from "./problem.js";
import type { VroomStep } from "./request.js";
import type { Schedule, ScheduledStep, Scheduler } from "./schedule.js";
import { chooseServiceTimes, type StepToTime } from "./service-times.js";

export type Evaluate = (problem: Problem, sequences: Sequences) => Promise<Plan>;

const ALWAYS: Span = [0, Infinity];

/** An evaluation gives the legs. On roads those depend on the times, so they are looked up again at the times that were chosen. */
export async function timeGivenSteps(
  translation: Translation,
  scheduler: Scheduler,
  evaluate: Evaluate,
): Promise<{ plan: Plan; schedules: Schedule[] }> {
  const problem = {
    ...translation.problem,
    vehicles: translation.problem.vehicles.map((vehicle) => ({ ...vehicle, breaks: [] })),
  };
  const routes = scheduler.givenRoutes();
  const timed = (plan: Plan): { plan: Plan; schedules: Schedule[] } => ({
    plan,
    schedules: plan.routes.map((route) => withChosenTimes(scheduler.scheduleOf(route), scheduler.vehicleOf(route))),
  });
  const first = timed(await evaluate(problem, { routes }));
  if (!translation.travel.isOnRoads) return first;
  return timed(await evaluate(...pinnedTo(first.schedules, problem, routes, translation.timeOffset)));
}

/** `driven` has the vehicle's steps without its breaks. */
function withChosenTimes({ vehicle, steps: driven }: Schedule, index: number): Schedule {
  const { steps: given = [], breaks = [], time_window: [opens, closes] = ALWAYS } = vehicle;
  const wanted: VroomStep[] = [
    given.find(({ type }) => type === "start") ?? { type: "start" },
    ...given.filter(({ type }) => type !== "start" && type !== "end"),
    given.find(({ type }) => type === "end") ?? { type: "end" },
  ];
  const others = [...driven];
  const steps = wanted.map(({ type, id }): ScheduledStep => {
    const pause = type === "break" ? breaks.find((each) => each.id === id) : undefined;
    if (!pause) return others.shift() as ScheduledStep;
    return { type, pause, start: 0, setup: 0, service: pause.service ?? 0, leg: { seconds: 0, meters: 0, cost: 0 } };
  });
  const starts = chooseServiceTimes(
    steps.map(({ type, task, pause, setup, service, leg }, at): StepToTime => {
      const { service_at, service_after = 0, service_before = Infinity } = wanted[at];
      const own = (task?.given ?? pause)?.time_windows;
      return {
        isBreak: type === "break",
        travel: leg.seconds,
        work: setup + service,
        windows: own?.length ? own : [type === "start" ? [opens, Infinity] : type === "end" ? [0, closes] : ALWAYS],
        bounds: [Math.max(service_at ?? 0, service_after), Math.min(service_at ?? Infinity, service_before)],
      };
    }),
  );
  if (!starts) {
    const message =
      "their service_at, service_after and service_before leave too little time to drive and serve. Widen them";
    throw new InputError("The steps cannot be timed", [{ path: `vehicles[${index}].steps`, message }]);
  }
  return { vehicle, steps: steps.map((step, at) => ({ ...step, start: starts[at] })) };
}

/** The problem and its routes, such that each vehicle leaves and each task starts no sooner than in its schedule. */
function pinnedTo(
  schedules: Schedule[],
  problem: Problem,
  routes: Sequences["routes"],
  timeOffset: number,
): [Problem, Sequences] {
  const timeOf = ({ start }: ScheduledStep): number =>
    Math.max(0, Math.min(LIMITS.roadHorizonSeconds, start - timeOffset));
  const windows = new Map(
    schedules.flatMap(({ steps }) =>
      steps.map((step): [string, Window] => [`${step.type} ${step.task?.requestId}`, [timeOf(step), timeOf(step)]]),
    ),
  );
  const pinned = <Own extends Visit>(visit: Own, key: string): Own => {
    const window = windows.get(key);
    return window ? { ...visit, windows: [window] } : visit;
  };
  const orders = problem.orders.map((order) => pinned(order, `job ${order.id}`));
  const shipments = problem.shipments?.map((shipment) => ({
    ...shipment,
    pickup: pinned(shipment.pickup, `pickup ${shipment.id}`),
    delivery: pinned(shipment.delivery, `delivery ${shipment.id}`),
  }));
  const leaving = routes.map((route, at) => {
    const time = timeOf(schedules[at].steps[0]);
    const { depot = "", openStart } = problem.vehicles.find(({ id }) => id === route.vehicleType) ?? {};
    const [first, ...rest] = route.stops;
    const start = openStart
      ? [{ ...first, arrival: time }]
      : [{ kind: "depot" as const, id: depot, departure: time }, first];
    return { ...route, stops: [...start, ...rest] };
  });
  return [{ ...problem, orders, shipments }, { routes: leaving }];
}

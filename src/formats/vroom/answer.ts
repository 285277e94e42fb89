import { RD } from "../../model/locale.js";
import type { Plan } from "../../model/plan.js";
import { HOUR } from "../../model/time.js";
import { range, sum } from "../../util/arrays.js";
import { polyline } from "./polyline.js";
import type { Translation } from "./problem.js";
import { DEFAULT_PER_HOUR, type Pair, type VroomStep } from "./request.js";
import type { Schedule } from "./schedule.js";
import type { Task } from "./tasks.js";
import { joinViolations, type VroomViolation, violationsAt } from "./violations.js";

interface Identity {
  type: VroomStep["type"];
  id?: number;
  description?: string;
  location?: Pair;
  location_index?: number;
}

/** Its duration and distance are those of the driving up to it. */
export interface AnswerStep
  extends Identity,
    Record<"setup" | "service" | "waiting_time" | "arrival" | "duration", number> {
  job?: number;
  load?: number[];
  distance?: number;
  violations: VroomViolation[];
}

const SUMMED = ["cost", "setup", "service", "duration", "waiting_time", "priority"] as const;

/** `amount` is VROOM's old word for `delivery`. */
type Figures = Record<(typeof SUMMED)[number], number> &
  Partial<Record<"delivery" | "amount" | "pickup", number[]>> & { distance?: number; violations: VroomViolation[] };

interface AnswerRoute extends Figures {
  vehicle: number;
  description?: string;
  steps: AnswerStep[];
  geometry?: string;
}

export interface VroomAnswer {
  code: 0;
  summary: Figures & {
    routes: number;
    unassigned: number;
    computing_times: Record<"loading" | "solving" | "routing", number>;
  };
  /** VROOM itself gives no reason, no message and no warnings. */
  unassigned: (Identity & { reason: string; message: string })[];
  routes: AnswerRoute[];
  warnings?: string[];
}

/** `schedules` are those of the plan's routes, and `lines` their courses, if the request asks for geometry. */
export function vroomAnswer(
  translation: Translation,
  plan: Plan,
  schedules: Schedule[],
  computing_times: VroomAnswer["summary"]["computing_times"],
  lines?: number[][],
): VroomAnswer {
  const { request, tasks, travel } = translation;
  const placeOf = (at: number): number => request.vehicles.indexOf(schedules[at].vehicle);
  const routes = range(0, schedules.length)
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map((at) => ({
      ...routeOf(translation, schedules[at]),
      geometry: lines && polyline(lines[at], plan.locale?.crs ?? RD),
    }));
  const served = new Set(schedules.flatMap(({ steps }) => steps.map(({ task }) => task)));
  const reasons = new Map(plan.unassigned.map((entry) => [entry.id, entry]));
  const unassigned = tasks
    .filter((task) => !served.has(task))
    .map((task) => {
      const { reason = "omitted", message = "no route visits it" } = reasons.get(task.requestId) ?? {};
      return { ...identityOf(task), reason, message };
    });
  const warnings = [...translation.warnings, ...plan.warnings];
  const total = (key: (typeof SUMMED)[number] | "distance"): number => sum(routes.map((route) => route[key] ?? 0));
  return {
    code: 0,
    summary: {
      ...(Object.fromEntries(SUMMED.map((key) => [key, total(key)])) as Record<(typeof SUMMED)[number], number>),
      routes: routes.length,
      unassigned: unassigned.length,
      ...amountsOf(routes, translation.dimensions),
      distance: travel.hasDistances ? total("distance") : undefined,
      violations: joinViolations(routes.flatMap(({ violations }) => violations)),
      computing_times,
    },
    unassigned,
    routes,
    warnings: warnings.length > 0 ? warnings : undefined,
  };
}

function identityOf({ type, given: { id, description, location, location_index } }: Task): Identity {
  return { type, id, description: description || undefined, location, location_index };
}

function amountsOf(
  carried: Pick<Task, "delivery" | "pickup">[],
  dimensions: number,
): Pick<Figures, "delivery" | "amount" | "pickup"> {
  const [delivery, pickup] = (["delivery", "pickup"] as const).map((key) =>
    range(0, dimensions).map((dimension) => sum(carried.map((each) => each[key]?.[dimension] ?? 0))),
  );
  return dimensions > 0 ? { delivery, amount: delivery, pickup } : {};
}

function routeOf(translation: Translation, schedule: Schedule): AnswerRoute {
  const { vehicle } = schedule;
  const { fixed = 0, per_hour = DEFAULT_PER_HOUR, per_task_hour = 0, per_km = 0 } = vehicle.costs ?? {};
  const steps = stepsOf(translation, schedule);
  const tasks = schedule.steps.flatMap(({ task }) => task ?? []);
  const [setup, service, waiting_time] = (["setup", "service", "waiting_time"] as const).map((key) =>
    sum(steps.map((step) => step[key])),
  );
  const { duration, distance } = steps[steps.length - 1];
  const travelCost = translation.travel.hasCostsFor(vehicle)
    ? sum(schedule.steps.map(({ leg }) => leg.cost))
    : (per_hour * duration) / HOUR + (per_km * (distance ?? 0)) / 1000;
  const missesBreak = steps.filter(({ type }) => type === "break").length < (vehicle.breaks?.length ?? 0);
  return {
    vehicle: vehicle.id,
    cost: fixed + Math.round(travelCost) + Math.floor((per_task_hour * (setup + service)) / HOUR),
    description: vehicle.description || undefined,
    ...amountsOf(tasks, translation.dimensions),
    setup,
    service,
    duration,
    waiting_time,
    priority: sum(tasks.map(({ priority }) => priority)),
    distance,
    steps,
    violations: joinViolations([
      ...steps.flatMap(({ violations }) => violations),
      ...(missesBreak ? [{ cause: "missing_break" as const }] : []),
    ]),
  };
}

/** Moments are cut to whole seconds, as VROOM's are, and all lengths of time follow from those so that they add up. */
function stepsOf({ dimensions, travel }: Translation, schedule: Schedule): AnswerStep[] {
  const { steps } = schedule;
  const tasks = steps.flatMap(({ task }) => task ?? []);
  const whole = (time: number): number => Math.floor(time + 1e-4);
  let load = amountsOf(
    tasks.filter(({ type }) => type === "job"),
    dimensions,
  ).delivery;
  let [free, duration, meters] = [steps[0].start, 0, 0];
  /** The driving that the breaks on this leg come after. */
  let driven = 0;
  return steps.map(({ type, task, pause, start, setup, service }, position) => {
    const { leg } = steps.find((step, at) => at >= position && !step.pause) ?? steps[position];
    const drive = Math.max(0, Math.min(leg.seconds - driven, start - free));
    const arrival = whole(free + drive);
    duration += arrival - whole(free);
    driven = pause ? driven + drive : 0;
    if (!pause) meters += leg.meters;
    const distance = Math.round(meters + (driven > 0 ? (leg.meters * driven) / leg.seconds : 0));
    free = start + setup + service;
    load = load?.map((amount, at) => amount + (task?.pickup?.[at] ?? 0) - (task?.delivery?.[at] ?? 0));
    const identity = task
      ? identityOf(task)
      : pause
        ? { type, id: pause.id, description: pause.description || undefined }
        : endOf(schedule, type === "start" ? "start" : "end", tasks);
    const shown = {
      ...identity,
      setup,
      service,
      waiting_time: whole(start) - arrival,
      job: task?.given.id,
      load,
      arrival,
      duration,
      distance: travel.hasDistances ? distance : undefined,
    };
    return { ...shown, violations: violationsAt(schedule, position, shown, distance) };
  });
}

/** An open end lies where the task beside it does. */
function endOf({ vehicle }: Schedule, type: "start" | "end", tasks: Task[]): Identity {
  const [location, location_index] = [vehicle[type], vehicle[`${type}_index`]];
  if ((location ?? location_index) !== undefined) return { type, location, location_index };
  const { given } = tasks[type === "start" ? 0 : tasks.length - 1];
  return { type, location: given.location, location_index: given.location_index };
}

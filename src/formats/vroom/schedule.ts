/** A vehicle's steps with the times at which they start: what both a plan and plan mode give, and an answer is made of. */
import type { PlanRoute, PlanStop, Sequences, StopKind } from "../../model/plan.js";
import { isCustomerStop, legSeconds } from "../../model/plan-stops.js";
import type { Translation } from "./problem.js";
import type { VroomBreak, VroomStep, VroomVehicle } from "./request.js";
import { type Task, workOf } from "./tasks.js";

export interface ScheduledStep {
  type: VroomStep["type"];
  task?: Task;
  pause?: VroomBreak;
  /** In VROOM's time. */
  start: number;
  setup: number;
  service: number;
  /** The way from the last step that is no break. A break has none: it lies somewhere along the next. */
  leg: { seconds: number; meters: number; cost: number };
}

export interface Schedule {
  vehicle: VroomVehicle;
  steps: ScheduledStep[];
}

const NO_LEG: ScheduledStep["leg"] = { seconds: 0, meters: 0, cost: 0 };
const ROUNDING_SECONDS: number = 1e-6;

function kindOf({ type }: Task): StopKind {
  return type === "job" ? "order" : type;
}

/** Turns plans into steps, and steps into what a plan needs. */
export class Scheduler {
  private readonly translation: Translation;
  private readonly byStop: Map<string, Task>;
  private readonly byStep: Map<string, Task>;

  constructor(translation: Translation) {
    const { tasks } = translation;
    this.translation = translation;
    this.byStop = new Map(tasks.map((task) => [`${kindOf(task)} ${task.requestId}`, task]));
    this.byStep = new Map(tasks.map((task) => [`${task.type} ${task.given.id}`, task]));
  }

  /** The routes of the vehicles that have tasks among their steps. */
  givenRoutes(): Sequences["routes"] {
    const { request, vehicles } = this.translation;
    return request.vehicles.flatMap(({ steps = [] }, at) => {
      const tasks = steps.flatMap(({ type, id }) => this.byStep.get(`${type} ${id}`) ?? []);
      return tasks.length > 0
        ? { ...vehicles[at], stops: tasks.map((task) => ({ kind: kindOf(task), id: task.requestId })) }
        : [];
    });
  }

  /** Its index in the request. */
  vehicleOf({ vehicle }: { vehicle: string }): number {
    return this.translation.vehicles.findIndex((each) => each.vehicle === vehicle);
  }

  /** The pauses of the route are its vehicle's breaks, in their order. */
  scheduleOf(route: PlanRoute): Schedule {
    const { request, timeOffset } = this.translation;
    const vehicle = request.vehicles[this.vehicleOf(route)];
    const { stops } = route;
    const breaks = [...(vehicle.breaks ?? [])];
    const steps: ScheduledStep[] = [];
    const add = (step: Pick<ScheduledStep, "type" | "start"> & Partial<ScheduledStep>): unknown =>
      steps.push({ setup: 0, service: 0, leg: NO_LEG, ...step, start: step.start + timeOffset });
    const pause = (start: number): unknown =>
      add({ type: "break", start, service: breaks[0].service ?? 0, pause: breaks.shift() });

    add({ type: "start", start: isCustomerStop(stops[0]) ? stops[0].arrival : stops[0].departure });
    for (const [position, stop] of stops.entries()) {
      if (position === 0 && !isCustomerStop(stop)) continue;
      const atStop = [...(stop.breaks ?? [])];
      const task = this.byStop.get(`${stop.kind} ${stop.id}`);
      for (const { start } of stop.leg?.breaks ?? []) pause(start);
      while (atStop.length > 0 && comesFirst(atStop[0].end, breaks[0], stop, task))
        pause(atStop.shift()?.start as number);
      const leg = {
        seconds: legSeconds(stops, position),
        meters: stop.leg?.distanceMeters ?? 0,
        cost: stop.leg?.toll ?? 0,
      };
      if (task)
        add({
          type: task.type,
          task,
          start: stop.start,
          setup: stop.setupSeconds ?? 0,
          service: workOf(task, vehicle).service,
          leg,
        });
      else add({ type: "end", start: stop.start, leg });
      for (const { start } of atStop) pause(start);
    }
    const last = stops[stops.length - 1];
    if (isCustomerStop(last)) add({ type: "end", start: last.departure });
    return { vehicle, steps };
  }
}

/** Whether a break comes before the work. Where neither takes any time, only the load can tell. */
function comesFirst(end: number, { max_load }: VroomBreak, stop: PlanStop, task: Task | undefined): boolean {
  const loadBefore = stop.load.map((load, at) => load + (task?.delivery?.[at] ?? 0) - (task?.pickup?.[at] ?? 0));
  return end <= stop.start + ROUNDING_SECONDS && (!task || !max_load?.some((most, at) => loadBefore[at] > most));
}

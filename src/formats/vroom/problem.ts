import { type Fault, InputError, throwIfFaults } from "../../model/errors.js";
import { DUTCH, type Locale } from "../../model/locale.js";
import type { Depot, Location, Order, Problem, Shipment, Vehicle, Visit } from "../../model/problem.js";
import { HOUR } from "../../model/time.js";
import { validate } from "../../model/validation.js";
import { sum } from "../../util/arrays.js";
import { VroomClock } from "./clock.js";
import { dimensionsOf, faultsIn } from "./consistency.js";
import { type VroomRequest, type VroomVehicle, vroomRequestSchema } from "./request.js";
import { type Task, tasksOf, workOf } from "./tasks.js";
import { VroomTravel } from "./travel.js";
import { checkUnknownKeys } from "./unknown-keys.js";

/** A VROOM request as a problem, with what it takes to answer in VROOM's terms. */
export interface Translation {
  request: VroomRequest;
  problem: Problem;
  tasks: Task[];
  /** By vehicle of the request: how a plan names it. */
  vehicles: { vehicle: string; vehicleType: string }[];
  /** What VROOM's times are ahead of the problem's. */
  timeOffset: number;
  dimensions: number;
  travel: VroomTravel;
  warnings: string[];
  /** By path in the problem: the path in the request. */
  paths: Map<string, string>;
}

/** Checks a request and translates it, or throws an `InputError` in the request's own terms. */
export function translate(json: unknown, subject: string = "The request", locale: Locale = DUTCH): Translation {
  const request = validate(vroomRequestSchema, json, subject);
  const tasks = tasksOf(request);
  const unknown = checkUnknownKeys(vroomRequestSchema, request);
  const translator = new Translator(
    request,
    tasks,
    locale,
    [...unknown.faults, ...faultsIn(request, tasks)],
    new Set(unknown.warnings),
  );
  const translation = translator.run();
  throwIfFaults(`${subject} is not valid`, translator.faults);
  return translation;
}

/** The same, on the clock of the network. A request with a matrix does not ask for that. */
export async function translateLocally(
  json: unknown,
  subject: string | undefined,
  localeOfNetwork: (() => Promise<Locale>) | undefined,
): Promise<Translation> {
  const translation = translate(json, subject);
  const locale = translation.travel.isOnRoads ? await localeOfNetwork?.() : undefined;
  return !locale || locale.timeZone === DUTCH.timeZone ? translation : translate(json, subject, locale);
}

/** An error about the problem, as one about the request that it was made of. */
export function inVroomTerms(error: InputError, { paths }: Translation): InputError {
  const reworded = (text: string): string =>
    text.replace(
      /\b(depots\[\d+\]\.location|vehicles\[\d+\]|orders(?=\[|$)|^depots$)/g,
      (path) => paths.get(path) ?? path,
    );
  const faults = error.faults.map(({ path, message }) => ({ path: reworded(path), message: reworded(message) }));
  return new InputError(faults.length > 0 ? error.message.split(":\n")[0] : error.message, faults);
}

class Translator {
  readonly faults: Fault[];
  private readonly request: VroomRequest;
  private readonly tasks: Task[];
  private readonly warnings: Set<string>;
  private readonly travel: VroomTravel;
  private readonly clock: VroomClock;
  private readonly depots: Map<string, Depot> = new Map();
  private readonly paths: Map<string, string> = new Map([
    ["orders", "jobs"],
    ["depots", "vehicles"],
  ]);

  constructor(request: VroomRequest, tasks: Task[], locale: Locale, faults: Fault[], warnings: Set<string>) {
    this.request = request;
    this.tasks = tasks;
    this.faults = faults;
    this.warnings = warnings;
    this.travel = new VroomTravel(request, faults, warnings);
    this.clock = new VroomClock(request, tasks, this.travel.isOnRoads, locale, faults);
  }

  run(): Translation {
    const { request, tasks, travel, clock, paths } = this;
    const { types, vehicles } = this.fleet();
    const shipments = tasks.flatMap((task, at) => (task.type === "pickup" ? this.shipment(task, tasks[at + 1]) : []));
    const problem: Problem = {
      date: clock.date,
      objective: "cost",
      priorities: "summed",
      depots: [...this.depots.values()],
      vehicles: types,
      orders: tasks.filter(({ type }) => type === "job").map((task) => this.order(task)),
      shipments,
      ...travel.forProblem(),
      options: { timeLimitSeconds: request.options?.l, threads: request.options?.t },
    };
    const dimensions = dimensionsOf(request, tasks);
    return {
      request,
      problem,
      tasks,
      vehicles,
      timeOffset: clock.offset,
      dimensions,
      travel,
      warnings: [...this.warnings],
      paths,
    };
  }

  /** Vehicles that are alike share a type, unless they have steps. An id may come twice, as it does for a split shift. */
  private fleet(): { types: Vehicle[]; vehicles: Translation["vehicles"] } {
    const types = new Map<string, Vehicle & { id: string; names: string[] }>();
    const uses = new Map<number, number>();
    const vehicles = this.request.vehicles.map((vehicle, at) => {
      const use = (uses.get(vehicle.id) ?? 0) + 1;
      uses.set(vehicle.id, use);
      const name = use === 1 ? String(vehicle.id) : `${vehicle.id} (${use})`;
      const rules = this.rulesOf(vehicle, `vehicles[${at}]`);
      const key = JSON.stringify([rules, vehicle.steps?.length ? at : undefined]);
      if (!types.has(key)) this.paths.set(`vehicles[${types.size}]`, `vehicles[${at}]`);
      const type = types.get(key) ?? { id: `vehicle ${name}`, ...rules, names: [] };
      type.names.push(name);
      types.set(key, type);
      return { vehicle: name, vehicleType: type.id };
    });
    return { types: [...types.values()], vehicles };
  }

  private rulesOf(vehicle: VroomVehicle, path: string): Omit<Vehicle, "id"> {
    const { travel, clock } = this;
    const { capacity, skills, time_window, breaks = [], costs: { fixed = 0, per_task_hour = 0 } = {} } = vehicle;
    const [start, end] = (["start", "end"] as const).map((key) =>
      this.depotAt(travel.locationOf(`${path}.${key}`, vehicle[key], vehicle[`${key}_index`]), `${path}.${key}`),
    );
    const { costs, ...way } = travel.forVehicle(vehicle, path);
    return {
      depot: start ?? end,
      endDepot: end,
      openStart: start === undefined || undefined,
      openEnd: end === undefined || undefined,
      capacity: capacity?.length ? capacity : undefined,
      skills: skills?.map(String),
      shift: time_window && clock.shift(time_window, `${path}.time_window`),
      breaks: breaks.map(({ time_windows, service = 0, max_load }, at) => ({
        windows: clock.windows(time_windows, `${path}.breaks[${at}].time_windows`) ?? [clock.always],
        seconds: service,
        required: true,
        maxLoad: max_load?.length ? max_load : undefined,
      })),
      maxStops: vehicle.max_tasks,
      maxDrivingSeconds: vehicle.max_travel_time,
      crew: vehicle.type || undefined,
      ...way,
      // VROOM counts breaks as task time, and every route has all of them.
      costs: {
        ...costs,
        fixed: fixed + (per_task_hour * sum(breaks.map(({ service = 0 }) => service))) / HOUR,
        perServiceHour: per_task_hour,
      },
    };
  }

  private depotAt(location: Location | undefined, path: string): string | undefined {
    if (!location) return undefined;
    const id = Object.values(location).join();
    if (!this.depots.has(id)) this.paths.set(`depots[${this.depots.size}].location`, path);
    this.depots.set(id, { id, location });
    return id;
  }

  private order(task: Task): Order {
    const { requestId: id, delivery, pickup, skills, priority } = task;
    return { id, ...this.visit(task), delivery, pickup, skills: skills.map(String), priority };
  }

  /** VROOM sums the priorities of tasks, and a shipment has two. */
  private shipment(pickup: Task, delivery: Task): Shipment {
    const { requestId: id, pickup: amount, skills, priority } = pickup;
    return {
      id,
      amount,
      skills: skills.map(String),
      priority: 2 * priority,
      pickup: this.visit(pickup),
      delivery: this.visit(delivery),
    };
  }

  private visit(task: Task): Visit {
    const { given, path } = task;
    const location = this.travel.locationOf(`${path}.location`, given.location, given.location_index);
    if (!location) this.travel.lacks(`${path}.location`);
    const crews = Object.keys({ ...given.setup_per_type, ...given.service_per_type }).filter(Boolean);
    const byCrew = crews.map((type) => {
      const { setup, service } = workOf(task, { type });
      return [type, { setupSeconds: setup, serviceSeconds: service }];
    });
    return {
      name: given.description || undefined,
      location: location ?? { index: 0 },
      setupSeconds: given.setup,
      serviceSeconds: given.service,
      windows: this.clock.windows(given.time_windows, `${path}.time_windows`),
      byCrew: crews.length > 0 ? Object.fromEntries(byCrew) : undefined,
    };
  }
}

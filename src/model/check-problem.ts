import type { CheckedProblem, Stop, VehicleType } from "./checked-problem.js";
import { RESTED } from "./driving-hours.js";
import { type Fault, throwIfFaults } from "./errors.js";
import { LIMITS } from "./limits.js";
import { LocationList } from "./location-list.js";
import type { Amount, Id, Location, Matrix, Objective, Problem, Vehicle, Window } from "./problem.js";
import { problemSchema } from "./problem-schema.js";
import type { Span } from "./time.js";
import { Calendar, type Time, today } from "./time.js";
import { suggestion, validate } from "./validation.js";
import { DEFAULT_MAX_SPEED_KMH } from "./vehicle-profile.js";

/** Checks a problem and brings it into one form, or throws an `InputError` with every fault. */
export function checkProblem(input: unknown, subject: string = "The problem"): CheckedProblem {
  return new ProblemChecker(validate(problemSchema, input, subject)).read(subject);
}

/** The checks that look at more than one field. */
class ProblemChecker {
  private readonly problem: Problem;
  private readonly calendar: Calendar;
  private readonly dimensions: number;
  private readonly locations: LocationList = new LocationList();
  private readonly faults: Fault[] = [];

  constructor(problem: Problem) {
    this.problem = problem;
    this.calendar = new Calendar(problem.date ?? today());
    const amounts = [
      ...problem.vehicles.map((vehicle) => vehicle.capacity),
      ...problem.orders.flatMap((order) => [order.delivery, order.pickup]),
    ];
    const first = amounts.find((amount) => amount !== undefined && amount !== 0);
    this.dimensions = Array.isArray(first) ? first.length : 1;
  }

  read(subject: string): CheckedProblem {
    const { problem } = this;
    for (const list of ["depots", "vehicles", "orders"] as const) this.checkUnique(list);
    const stops = [...this.depots(), ...this.orders()];
    for (const stop of stops) this.checkLocation(this.locations.locations[stop.location], stop.path);
    const checked = {
      calendar: this.calendar,
      objective: this.objective(),
      options: problem.options ?? {},
      locations: this.locations.locations,
      stops,
      requests: problem.orders.map(({ skills = [], priority = 0 }, index) => ({
        stop: problem.depots.length + index,
        skills,
        priority,
      })),
      dimensions: this.dimensions,
      vehicleTypes: problem.vehicles.map((vehicle, index) => this.vehicleType(vehicle, `vehicles[${index}]`)),
      matrix: problem.travel && this.matrix(problem.travel),
    };
    throwIfFaults(`${subject} is not valid`, this.faults);
    return checked;
  }

  private fault(path: string, message: string): void {
    this.faults.push({ path, message });
  }

  private checkUnique(list: "depots" | "vehicles" | "orders"): void {
    const firstUse = new Map<string, number>();
    this.problem[list].forEach(({ id }, index) => {
      const earlier = firstUse.get(String(id));
      if (earlier === undefined) firstUse.set(String(id), index);
      else this.fault(`${list}[${index}].id`, `"${id}" is also the id of ${list}[${earlier}]. Make the ids unique`);
    });
  }

  private depots(): Stop[] {
    return this.problem.depots.map(({ id, name, data, location, window, loadSeconds }, index) => ({
      kind: "depot",
      id: String(id),
      name,
      data,
      path: `depots[${index}]`,
      location: this.locations.add(location),
      windows: [this.span(window, `depots[${index}].window`)],
      serviceSeconds: loadSeconds ?? 0,
      delivery: this.amount(0, ""),
      pickup: this.amount(0, ""),
    }));
  }

  private orders(): Stop[] {
    return this.problem.orders.map((order, index) => {
      const path = `orders[${index}]`;
      const given = order.windows?.length ? order.windows : [undefined];
      const windows = joinOverlapping(given.map((window, at) => this.span(window, `${path}.windows[${at}]`)));
      const { maxLateSeconds = 0, lateCostPerHour: costPerHour = 0 } = order;
      return {
        kind: "order",
        id: String(order.id),
        name: order.name,
        data: order.data,
        path,
        location: this.locations.add(order.location),
        request: index,
        windows: joinOverlapping(windows.map(([from, to]) => [from, to + maxLateSeconds])),
        soft: maxLateSeconds > 0 ? { windows, costPerHour } : undefined,
        serviceSeconds: order.serviceSeconds ?? 0,
        delivery: this.amount(order.delivery ?? 0, `${path}.delivery`),
        pickup: this.amount(order.pickup ?? 0, `${path}.pickup`),
      };
    });
  }

  private vehicleType(vehicle: Vehicle, path: string): VehicleType {
    const depot = vehicle.depot === undefined ? 0 : this.depotIndex(vehicle.depot, `${path}.depot`);
    return {
      id: String(vehicle.id),
      count: vehicle.count ?? Infinity,
      capacity: this.amount(vehicle.capacity ?? Infinity, `${path}.capacity`),
      depot,
      endDepot: vehicle.endDepot === undefined ? depot : this.depotIndex(vehicle.endDepot, `${path}.endDepot`),
      shift: this.span(vehicle.shift, `${path}.shift`),
      maxTrips: vehicle.maxTrips ?? 1,
      maxDurationSeconds: vehicle.maxDurationSeconds ?? Infinity,
      profile: { maxSpeedKmh: vehicle.maxSpeedKmh ?? DEFAULT_MAX_SPEED_KMH },
      skills: vehicle.skills ?? [],
      costs: {
        fixed: vehicle.costs?.fixed ?? 0,
        perHour: vehicle.costs?.perHour ?? 0,
        perKm: vehicle.costs?.perKm ?? 0,
      },
      driver: vehicle.drivingRules && RESTED,
    };
  }

  private depotIndex(id: Id, path: string): number {
    const ids = this.problem.depots.map((depot) => String(depot.id));
    const index = ids.indexOf(String(id));
    if (index < 0) this.fault(path, `there is no depot "${id}". ${suggestion(String(id), ids)}`);
    return index;
  }

  private span(window: Window | undefined, path: string): Span {
    if (!window) return [0, Infinity];
    const [from, to] = window.map((time: Time) => this.calendar.elapsed(time));
    if (to < from) {
      this.fault(
        path,
        `ends at ${window[1]}, before it starts at ${window[0]}. For the next day use "24:00" and later`,
      );
    } else if (!this.problem.travel && to > LIMITS.roadHorizonSeconds) {
      this.fault(path, "ends more than 7 days after the date began. A number counts seconds since that midnight");
    }
    return [from, to];
  }

  private amount(amount: Amount, path: string): number[] {
    if (amount === 0 || amount === Infinity) return new Array<number>(this.dimensions).fill(amount);
    const values = Array.isArray(amount) ? amount : [amount];
    if (values.length !== this.dimensions) {
      this.fault(
        path,
        `has ${values.length} dimensions where other amounts have ${this.dimensions}. Give all the same`,
      );
    }
    return values;
  }

  private checkLocation(location: Location, path: string): void {
    const size = this.problem.travel?.durations[0]?.length;
    if (!("index" in location)) {
      if (this.problem.travel) this.fault(`${path}.location`, "with a travel matrix, a location is {index}");
    } else if (!this.problem.travel) {
      this.fault(`${path}.location`, "{index} needs a travel matrix. On roads use {x, y}, {lon, lat} or {junction}");
    } else if (size !== undefined && location.index >= size) {
      this.fault(`${path}.location.index`, `the matrix has ${size} rows, counted from 0`);
    }
  }

  private objective(): Objective {
    const { objective = "vehicles-then-duration", travel, vehicles, orders } = this.problem;
    if (objective.endsWith("distance") && travel && !travel.distances) {
      this.fault("travel.distances", `is required by the objective "${objective}"`);
    }
    const byDistance = vehicles.findIndex(({ costs }) => costs?.perKm);
    if (objective === "cost" && byDistance >= 0 && travel && !travel.distances) {
      this.fault(
        "travel.distances",
        `is required by vehicles[${byDistance}].costs.perKm. Give distances, or price by the hour`,
      );
    }
    const hasPrices = vehicles.some(({ costs }) => costs) || orders.some((order) => order.lateCostPerHour);
    if (objective === "cost" && !hasPrices) {
      this.fault("objective", '"cost" needs a vehicle with costs: {fixed, perHour, perKm}');
    }
    return objective;
  }

  private matrix(travel: Matrix): CheckedProblem["matrix"] {
    const zoneStarts = travel.zoneStarts.map((time) => this.calendar.elapsed(time));
    if (zoneStarts[0] !== 0) this.fault("travel.zoneStarts[0]", "must be 0");
    const unordered = zoneStarts.findIndex((start, zone) => zone > 0 && start <= zoneStarts[zone - 1]);
    if (unordered > 0) this.fault(`travel.zoneStarts[${unordered}]`, "must be later than the zone before it");
    if (travel.durations.length !== zoneStarts.length) {
      this.fault("travel.durations", `has ${travel.durations.length} matrices for ${zoneStarts.length} zones`);
    }
    const size = travel.durations[0]?.length ?? 0;
    for (const [zone, rows] of travel.durations.entries()) this.checkSquare(rows, size, `travel.durations[${zone}]`);
    if (travel.distances) this.checkSquare(travel.distances, size, "travel.distances");
    return { ...travel, zoneStarts };
  }

  private checkSquare(rows: number[][], size: number, path: string): void {
    const bad = rows.findIndex((row) => row.length !== size);
    if (rows.length !== size) this.fault(path, `has ${rows.length} rows, expected ${size}`);
    else if (bad >= 0) this.fault(`${path}[${bad}]`, `has ${rows[bad].length} numbers, expected ${size}`);
  }
}

function joinOverlapping(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

import { type Fault, throwIfFaults } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Depot, Location, Matrix, Problem, Vehicle, Window } from "../../model/problem.js";
import { Calendar, formatInstant, today } from "../../model/time.js";
import type { VroomRequest, VroomVehicle } from "./request.js";

/** A VROOM request as a problem, with what it takes to answer in VROOM's terms. */
export interface Translation {
  problem: Problem;
  /** What VROOM's times are ahead of the problem's. */
  timeOffset: number;
  /** By vehicle type: the vehicles that it stands for. */
  fleets: Map<string, VroomVehicle[]>;
}

/** Times from here on are seconds since 1970, and give the date whose traffic counts. */
const TIMESTAMPS_FROM: number = 1e9;
const DEFAULT_PER_HOUR: number = 3600;

export function translate(request: VroomRequest): Translation {
  const faults: Fault[] = [];
  const { jobs, vehicles, options = {} } = request;
  const travel = matrixOf(request, faults);
  if (travel && options.g)
    faults.push({ path: "options.g", message: "Spits has no geometry for a request with a matrix" });
  const starts = [
    ...jobs.flatMap((job) => job.time_windows ?? []),
    ...vehicles.flatMap(({ time_window }) => (time_window ? [time_window] : [])),
  ].map(([start]) => start);
  const first = starts
    .filter((start) => start >= TIMESTAMPS_FROM && start < 7 * TIMESTAMPS_FROM)
    .reduce((a, b) => Math.min(a, b), Infinity);
  const date = first < Infinity && !travel ? formatInstant(first).slice(0, 10) : today();
  const timeOffset = first < Infinity && !travel ? new Calendar(date).epochSeconds : 0;
  const latest = travel ? 1e12 : LIMITS.roadHorizonSeconds;
  const windowOf = (span: [number, number]): Window =>
    span.map((time) => Math.max(0, Math.min(latest, time - timeOffset))) as Window;

  // A route without a start or an end has one at no distance from anywhere: the matrix' last row.
  const locationOf = (
    path: string,
    coordinates?: [number, number],
    index?: number,
    mayBeOpen: boolean = false,
  ): Location => {
    const size = travel ? travel.durations[0].length - 1 : 0;
    if (travel && index !== undefined && index < size) return { index };
    if (travel && mayBeOpen && (index ?? coordinates) === undefined) return { index: size };
    if (!travel && coordinates) return { lon: coordinates[0], lat: coordinates[1] };
    faults.push(
      travel
        ? { path: `${path}_index`, message: `is required with a matrix, and below ${size}` }
        : { path, message: "is required without a matrix" },
    );
    return { index: 0 };
  };
  const depots = new Map<string, Depot>();
  const depotAt = (location: Location): string => {
    const id = Object.values(location).join();
    depots.set(id, { id, location });
    return id;
  };
  const types = new Map<string, Vehicle>();
  const fleets = new Map<string, VroomVehicle[]>();
  for (const [at, vehicle] of vehicles.entries()) {
    const { capacity, skills, time_window, costs = {} } = vehicle;
    const type = {
      depot: depotAt(locationOf(`vehicles[${at}].start`, vehicle.start, vehicle.start_index, true)),
      endDepot: depotAt(locationOf(`vehicles[${at}].end`, vehicle.end, vehicle.end_index, true)),
      capacity: capacity?.length ? capacity : undefined,
      skills: skills?.map(String),
      shift: time_window && windowOf(time_window),
      costs: { fixed: costs.fixed ?? 0, perHour: costs.per_hour ?? DEFAULT_PER_HOUR, perKm: costs.per_km ?? 0 },
    };
    const known = types.get(JSON.stringify(type)) ?? { id: `vehicle ${vehicle.id}`, ...type, count: 0 };
    types.set(JSON.stringify(type), { ...known, count: (known.count ?? 0) + 1 });
    fleets.set(String(known.id), [...(fleets.get(String(known.id)) ?? []), vehicle]);
  }
  const orders = jobs.map((job, at) => ({
    id: job.id,
    location: locationOf(`jobs[${at}].location`, job.location, job.location_index),
    delivery: [job.delivery, job.amount].find((amount) => amount?.length),
    pickup: job.pickup?.length ? job.pickup : undefined,
    serviceSeconds: job.service,
    windows: job.time_windows?.map(windowOf),
    skills: job.skills?.map(String),
    priority: job.priority,
  }));
  throwIfFaults("The request is not valid", faults);
  const problem: Problem = {
    date,
    objective: "cost",
    depots: [...depots.values()],
    vehicles: [...types.values()],
    orders,
    travel,
    options: { timeLimitSeconds: options.l, threads: options.t },
  };
  return { problem: travel ? onDrivingTime(problem, travel) : problem, timeOffset, fleets };
}

function matrixOf({ matrix, matrices = {}, vehicles }: VroomRequest, faults: Fault[]): Matrix | undefined {
  const profiles = [...new Set(vehicles.map(({ profile = "car" }) => profile))];
  const [profile] = profiles;
  if (profiles.length > 1)
    faults.push({
      path: "vehicles",
      message: `Spits does not support several profiles (${profiles.join(", ")}). Give all vehicles one`,
    });
  const { durations = matrix, distances } = Object.hasOwn(matrices, profile) ? matrices[profile] : {};
  if (!durations && Object.keys(matrices).length > 0)
    faults.push({ path: `matrices.${profile}.durations`, message: "is required" });
  if (durations && !distances && vehicles.some(({ costs }) => costs?.per_km))
    faults.push({ path: `matrices.${profile}.distances`, message: "is required by costs.per_km" });
  const padded = (rows: number[][]): number[][] => [...rows, rows.map(() => 0)].map((row) => [...row, 0]);
  return (
    durations && {
      kind: "matrix",
      zoneStarts: [0],
      durations: [padded(durations)],
      distances: distances && padded(distances),
    }
  );
}

/**
 * VROOM charges for driving, and Spits for a route's whole duration. On a matrix the two can be made the same, by
 * giving Spits each leg's price for its distance. That takes one ratio of the two rates for the whole fleet.
 */
function onDrivingTime(problem: Problem, travel: Matrix): Problem {
  const rates = problem.vehicles.map(({ costs: { perHour = 0, perKm = 0 } = {} }) => ({
    perSecond: perHour / 3600,
    perMeter: perKm / 1000,
  }));
  const scales = rates.map(({ perSecond, perMeter }) => perSecond + perMeter);
  const lead = scales.findIndex((scale) => scale > 0);
  if (
    lead < 0 ||
    rates.some(({ perSecond }, at) => Math.abs(perSecond * scales[lead] - rates[lead].perSecond * scales[at]) > 1e-12)
  )
    return problem;
  const { perSecond, perMeter } = rates[lead];
  const distances = travel.durations[0].map((row, from) =>
    row.map((seconds, to) => (perSecond * seconds + perMeter * (travel.distances?.[from]?.[to] ?? 0)) / scales[lead]),
  );
  const vehicles = problem.vehicles.map((vehicle, at) => ({
    ...vehicle,
    costs: { fixed: vehicle.costs?.fixed, perKm: 1000 * scales[at] },
  }));
  return { ...problem, vehicles, travel: { ...travel, distances } };
}

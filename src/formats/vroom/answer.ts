import { toLonLat } from "../../model/coordinates.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { sum } from "../../util/arrays.js";
import type { Translation } from "./problem.js";
import type { VroomJob, VroomRequest, VroomVehicle } from "./request.js";

type Figures = Record<"cost" | "setup" | "service" | "duration" | "waiting_time" | "priority", number> & {
  distance?: number;
  delivery: number[];
  pickup: number[];
};
type Step = Record<string, unknown>;

export interface VroomAnswer {
  code: 0;
  summary: Figures & { routes: number; unassigned: number; violations: []; computing_times: Record<string, number> };
  unassigned: Step[];
  routes: (Figures & { vehicle: number; description?: string; steps: Step[]; violations: []; geometry?: string })[];
}

/** `lines` holds each route's course in RD, if the request asks for geometry. */
export function vroomAnswer(
  request: VroomRequest,
  { fleets, timeOffset }: Translation,
  plan: Plan,
  milliseconds: number,
  lines?: number[][],
): VroomAnswer {
  const jobs = new Map(request.jobs.map((job) => [String(job.id), job]));
  const idle = new Map([...fleets].map(([type, vehicles]) => [type, [...vehicles]]));
  const dimensions = request.vehicles[0].capacity?.length ?? 0;
  const routes = plan.routes.map((route, index) => {
    const vehicle = idle.get(route.vehicleType)?.shift() as VroomVehicle;
    const served = route.stops.slice(1, -1).map(({ id }) => jobs.get(id) as VroomJob);
    const steps = stepsOf(request, route, vehicle, served, timeOffset, dimensions);
    const { duration, distance } = steps[steps.length - 1] as { duration: number; distance?: number };
    const { fixed = 0, per_hour = 3600, per_km = 0 } = vehicle.costs ?? {};
    const figures = {
      cost: Math.round(fixed + (per_hour * duration) / 3600 + (per_km * (distance ?? 0)) / 1000),
      setup: 0,
      service: sum(served.map(({ service = 0 }) => service)),
      duration,
      waiting_time: Math.round(route.summary.waitingSeconds),
      priority: sum(served.map(({ priority = 0 }) => priority)),
      distance,
      delivery: totalOf(
        served.map((job) => job.delivery ?? job.amount),
        dimensions,
      ),
      pickup: totalOf(
        served.map((job) => job.pickup),
        dimensions,
      ),
    };
    return {
      vehicle: vehicle.id,
      description: vehicle.description,
      ...figures,
      steps,
      violations: [] as [],
      geometry: lines && polyline(lines[index]),
    };
  });
  const total = (key: Exclude<keyof Figures, "delivery" | "pickup">): number =>
    sum(routes.map((route) => route[key] ?? 0));
  return {
    code: 0,
    summary: {
      cost: total("cost"),
      routes: routes.length,
      unassigned: plan.unassigned.length,
      setup: 0,
      service: total("service"),
      duration: total("duration"),
      waiting_time: total("waiting_time"),
      priority: total("priority"),
      distance: routes[0]?.distance === undefined ? undefined : total("distance"),
      delivery: totalOf(
        routes.map((route) => route.delivery),
        dimensions,
      ),
      pickup: totalOf(
        routes.map((route) => route.pickup),
        dimensions,
      ),
      violations: [],
      computing_times: { loading: 0, solving: Math.round(milliseconds), routing: 0 },
    },
    unassigned: plan.unassigned.map(({ id }) => identityOf(jobs.get(id) as VroomJob)),
    routes,
  };
}

function identityOf({ id, description, location, location_index }: VroomJob): Step {
  return { type: "job", id, description, location, location_index };
}

function totalOf(amounts: (number[] | undefined)[], dimensions: number): number[] {
  return Array.from({ length: dimensions }, (_, dimension) => sum(amounts.map((amount) => amount?.[dimension] ?? 0)));
}

/** A step's duration and distance are those of the driving up to it. */
function stepsOf(
  { matrix, matrices }: VroomRequest,
  { stops }: PlanRoute,
  vehicle: VroomVehicle,
  served: VroomJob[],
  timeOffset: number,
  dimensions: number,
): Step[] {
  const { start, start_index, end, end_index, profile = "car" } = vehicle;
  const places: Step[] = [
    { type: "start", location: start, location_index: start_index },
    ...served.map(identityOf),
    { type: "end", location: end, location_index: end_index },
  ];
  const distances = matrices?.[profile]?.distances;
  let [seconds, meters] = [0, 0];
  const steps = stops.map((stop, position): Step => {
    const [from, to] = [places[position - 1]?.location_index, places[position].location_index] as (
      | number
      | undefined
    )[];
    seconds += position > 0 ? stop.arrival - stops[position - 1].departure : 0;
    meters += distances ? (distances[from ?? -1]?.[to ?? -1] ?? 0) : (stop.leg?.distanceMeters ?? 0);
    return {
      ...places[position],
      ...(stop.kind === "order" && { job: places[position].id }),
      setup: 0,
      service: served[position - 1]?.service ?? 0,
      waiting_time: Math.round(stop.start - stop.arrival),
      // VROOM's last step shows what the vehicle arrives with.
      load: dimensions > 0 ? stops[Math.min(position, stops.length - 2)].load : undefined,
      arrival: Math.round(stop.arrival + timeOffset),
      duration: Math.round(seconds),
      distance: distances || !(matrix ?? matrices?.[profile]) ? Math.round(meters) : undefined,
      violations: [],
    };
  });
  return steps.filter(({ location, location_index }) => (location ?? location_index) !== undefined);
}

/** Google's encoded polyline, at five decimals. */
function polyline(line: number[]): string {
  let text = "";
  let previous = [0, 0];
  for (let at = 0; at < line.length; at += 2) {
    const { lon, lat } = toLonLat({ x: line[at], y: line[at + 1] });
    const point = [lat, lon].map((degrees) => Math.round(degrees * 1e5));
    for (const step of [point[0] - previous[0], point[1] - previous[1]]) {
      let bits = step < 0 ? ~(step << 1) : step << 1;
      for (; bits >= 32; bits >>= 5) text += String.fromCharCode(63 + 32 + (bits & 31));
      text += String.fromCharCode(63 + bits);
    }
    previous = point;
  }
  return text;
}

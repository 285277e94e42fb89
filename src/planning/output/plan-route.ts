import { NOTICEABLE_SECONDS } from "../../evaluation/rules/rule.js";
import type { TimeWindows } from "../../evaluation/rules/time-windows.js";
import { type CheckedProblem, lateness, locationOf, type Stop, type VehicleType } from "../../model/checked-problem.js";
import type { Plan, PlanRoute, PlanStop, Totals } from "../../model/plan.js";
import { HOUR } from "../../model/time.js";
import type { Place } from "../../roads/place.js";
import { metersIn } from "../../travel/from-matrix.js";
import { sum } from "../../util/arrays.js";
import type { Timetable } from "../timing/timetable.js";

/** What the plan returns of a stop as the user gave it. */
export function identityOf({ id, name, data }: Stop): Pick<PlanStop, "id" | "name" | "data"> {
  return { id, ...(name !== undefined && { name }), ...(data !== undefined && { data }) };
}

/** Writes a timetable out as users read it. The vehicle is named later, when the routes are in order. */
export function writeRoute(
  problem: CheckedProblem,
  windows: TimeWindows,
  type: VehicleType,
  timetable: Timetable,
  places?: Place[],
): PlanRoute {
  const { stops, departures, legs, pauses } = timetable;
  const loads = loadsAlong(
    stops.map((stop) => problem.stops[stop]),
    problem.dimensions,
    type.state?.trip?.load,
  );
  const planStops = stops.map((index, position): PlanStop => {
    const stop = problem.stops[index];
    const leg = legs[position - 1];
    const [before, after] = pauses?.[position] ?? [0, 0];
    const arrival = leg ? leg.arrival : departures[0] - after - stop.serviceSeconds;
    const start =
      leg && (stop.kind === "order" || position < legs.length)
        ? windows.serviceStart(index, arrival + before)
        : arrival;
    const departure = departures[position] ?? start;
    const breaks = [
      { start: arrival, end: arrival + before },
      { start: departure - after, end: departure },
    ].filter((pause) => pause.end > pause.start);
    const lateSeconds = stop.soft ? lateness(stop.soft.windows, start) : 0;
    return {
      kind: stop.kind === "order" ? "order" : "depot",
      ...identityOf(stop),
      arrival,
      start,
      departure,
      load: loads[position],
      ...(leg && {
        leg: leg.links
          ? { distanceMeters: leg.distanceMeters, links: leg.links, ...(leg.toll !== undefined && { toll: leg.toll }) }
          : { distanceMeters: matrixMeters(problem, stops[position - 1], index) },
      }),
      ...(stop.kind === "order" && stop.windows[0][1] < Infinity && { windows: stop.soft?.windows ?? stop.windows }),
      ...(breaks.length > 0 && { breaks }),
      ...(stop.soft &&
        lateSeconds > NOTICEABLE_SECONDS && {
          late: { seconds: lateSeconds, cost: (stop.soft.costPerHour * lateSeconds) / HOUR },
        }),
      ...(places && { location: { x: places[stop.location].x, y: places[stop.location].y } }),
    };
  });
  return { vehicle: type.id, vehicleType: type.id, summary: totalsOf(planStops, type), stops: planStops };
}

export function summaryOf(routes: PlanRoute[]): Plan["summary"] {
  const total = (key: keyof Totals): number => sum(routes.map((route) => route.summary[key]));
  return {
    vehicles: routes.length,
    trips: total("trips"),
    durationSeconds: total("durationSeconds"),
    drivingSeconds: total("drivingSeconds"),
    waitingSeconds: total("waitingSeconds"),
    breakSeconds: total("breakSeconds"),
    lateSeconds: total("lateSeconds"),
    distanceMeters: total("distanceMeters"),
    tolls: total("tolls"),
    cost: total("cost"),
  };
}

/** `truck-1`, `truck-2`... per type, in the order of the routes. In a replan, names that are in use stay so. */
export function nameVehicles(
  { replan }: CheckedProblem,
  routes: { vehicle: VehicleType; route: PlanRoute }[],
): PlanRoute[] {
  const taken = new Set(replan?.vehicleNames);
  const numbers = new Map<string, number>();
  return routes.map(({ vehicle: { id, state }, route }) => {
    if (state) return { ...route, vehicle: state.name };
    let number = (numbers.get(id) ?? 0) + 1;
    while (taken.has(`${id}-${number}`)) number++;
    numbers.set(id, number);
    return { ...route, vehicle: `${id}-${number}` };
  });
}

function matrixMeters(problem: CheckedProblem, from: number, to: number): number {
  const [row, column] = [from, to].map((stop) => (locationOf(problem, stop) as { index: number }).index);
  return metersIn(problem.matrix?.distances, row, column);
}

/** On leaving each stop: the trip's deliveries still to come and its pickups so far. A depot takes the pickups in.
 * A trip that is under way starts with `onBoard`, which may be more than it delivers. */
function loadsAlong(stops: Stop[], dimensions: number, onBoard?: number[]): number[][] {
  const running = (along: Stop[], amountOf: (stop: Stop) => number[]): number[][] => {
    let total = new Array<number>(dimensions).fill(0);
    return along.map((stop) => {
      total = total.map((amount, dimension) => (stop.request === undefined ? 0 : amount + amountOf(stop)[dimension]));
      return total;
    });
  };
  const pickedUp = running(stops, (stop) => stop.pickup);
  const toDeliver = running(stops.toReversed(), (stop) => stop.delivery).reverse();
  const firstTripEnd = stops.findIndex((stop, position) => position > 0 && stop.kind === "depot");
  const surplus = (position: number, dimension: number): number =>
    onBoard && position < firstTripEnd ? onBoard[dimension] - toDeliver[1][dimension] : 0;
  return pickedUp.map((load, position) =>
    load.map(
      (amount, dimension) => amount + (toDeliver[position + 1]?.[dimension] ?? 0) + surplus(position, dimension),
    ),
  );
}

export function totalsOf(stops: PlanStop[], { costs }: VehicleType): Totals {
  const durationSeconds = Math.max(0, stops[stops.length - 1].arrival - stops[0].departure);
  const distanceMeters = sum(stops.map((stop) => stop.leg?.distanceMeters ?? 0));
  const tolls = sum(stops.map((stop) => stop.leg?.toll ?? 0));
  const charges = tolls + sum(stops.map((stop) => stop.late?.cost ?? 0));
  return {
    trips: stops.slice(0, -1).filter((stop) => stop.kind === "depot").length,
    durationSeconds,
    drivingSeconds: sum(stops.slice(1).map((stop, before) => stop.arrival - stops[before].departure)),
    waitingSeconds: sum(stops.slice(1, -1).map((stop) => stop.start - stop.arrival)),
    breakSeconds: sum(stops.flatMap((stop) => stop.breaks ?? []).map(({ start, end }) => end - start)),
    lateSeconds: sum(stops.map((stop) => stop.late?.seconds ?? 0)),
    distanceMeters,
    tolls,
    cost: charges + costs.fixed + (costs.perHour * durationSeconds) / HOUR + (costs.perKm * distanceMeters) / 1000,
  };
}

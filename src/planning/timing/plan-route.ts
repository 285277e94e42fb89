import type { Day, Stop, VehicleType } from "../../model/day.js";
import type { Plan, PlanRoute, PlanStop, Totals } from "../../model/plan.js";
import { sum } from "../../model/sorted.js";
import { HOUR } from "../../model/time.js";
import type { Place } from "../../roads/place.js";
import type { Windows } from "../../solver/routes/windows.js";
import type { Timetable } from "./timetable.js";

/** What the plan returns of a stop as the user gave it. */
export function identityOf({ id, name, data }: Stop): Pick<PlanStop, "id" | "name" | "data"> {
  return { id, ...(name !== undefined && { name }), ...(data !== undefined && { data }) };
}

/** Writes a timetable out as users read it. The vehicle is named later, when the routes are in order. */
export function writeRoute(day: Day, windows: Windows, type: VehicleType, timetable: Timetable, places?: Place[]): PlanRoute {
  const { stops, departures, legs } = timetable;
  const loads = loadsAlong(stops.map((stop) => day.stops[stop]), day.dimensions);
  const planStops = stops.map((index, position): PlanStop => {
    const stop = day.stops[index];
    const leg = legs[position - 1];
    const arrival = leg ? leg.arrival : departures[0] - stop.serviceSeconds;
    const start = leg ? windows.serviceStart(index, arrival) : arrival;
    return {
      kind: stop.kind,
      ...identityOf(stop),
      arrival,
      start,
      departure: departures[position] ?? start,
      load: loads[position],
      ...(leg && {
        leg: leg.links
          ? { distanceMeters: leg.distanceMeters, links: leg.links }
          : { distanceMeters: matrixMeters(day, stops[position - 1], index) },
      }),
      ...(places && { location: { x: places[index].x, y: places[index].y } }),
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
    distanceMeters: total("distanceMeters"),
    cost: total("cost"),
  };
}

/** `truck-1`, `truck-2`... per type, in the order of the routes. */
export function nameVehicles(routes: PlanRoute[]): PlanRoute[] {
  const counts = new Map<string, number>();
  return routes.map((route) => {
    const count = (counts.get(route.vehicleType) ?? 0) + 1;
    counts.set(route.vehicleType, count);
    return { ...route, vehicle: `${route.vehicleType}-${count}` };
  });
}

function matrixMeters({ matrix, stops }: Day, from: number, to: number): number {
  const [row, column] = [from, to].map((stop) => (stops[stop].location as { index: number }).index);
  return matrix?.distances?.[row][column] ?? 0;
}

/** On leaving each stop: the trip's deliveries still to come and its pickups so far. A depot takes the pickups in. */
function loadsAlong(stops: Stop[], dimensions: number): number[][] {
  const running = (along: Stop[], amountOf: (stop: Stop) => number[]): number[][] => {
    let total = new Array<number>(dimensions).fill(0);
    return along.map((stop) => {
      total = total.map((amount, dimension) => (stop.kind === "depot" ? 0 : amount + amountOf(stop)[dimension]));
      return total;
    });
  };
  const pickedUp = running(stops, (stop) => stop.pickup);
  const toDeliver = running(stops.toReversed(), (stop) => stop.delivery).reverse();
  return pickedUp.map((load, position) => load.map((amount, dimension) => amount + (toDeliver[position + 1]?.[dimension] ?? 0)));
}

function totalsOf(stops: PlanStop[], { costs }: VehicleType): Totals {
  const durationSeconds = stops[stops.length - 1].arrival - stops[0].departure;
  const distanceMeters = sum(stops.map((stop) => stop.leg?.distanceMeters ?? 0));
  return {
    trips: stops.filter((stop) => stop.kind === "depot").length - 1,
    durationSeconds,
    drivingSeconds: sum(stops.slice(1).map((stop, before) => stop.arrival - stops[before].departure)),
    waitingSeconds: sum(stops.slice(1, -1).map((stop) => stop.start - stop.arrival)),
    distanceMeters,
    cost: costs.fixed + (costs.perHour * durationSeconds) / HOUR + (costs.perKm * distanceMeters) / 1000,
  };
}

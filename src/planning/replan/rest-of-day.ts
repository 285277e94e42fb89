import { type Day, needsLoading, type Stop, type VehicleType } from "../../model/day.js";
import type { PlanStop } from "../../model/plan.js";
import { driversAlong } from "../timing/violations.js";
import type { Standing } from "./standing.js";

/** The id of the vehicle type that stands for one vehicle of the old plan. */
export function typeIdOf({ vehicle }: Standing): string {
  return `vehicle ${vehicle}`;
}

/** The orders whose goods a vehicle has on board. */
export function aboardOf(day: Day, { ahead, isUnloaded }: Standing): string[] {
  const trip = isUnloaded
    ? []
    : ahead.slice(
        0,
        Math.max(
          0,
          ahead.findIndex(({ kind }) => kind === "depot"),
        ),
      );
  return trip.filter((stop) => needsLoading(day.stops[indexOf(day, stop)])).map(({ id }) => id);
}

export function indexOf({ stops }: Pick<Day, "stops">, { kind, id }: Pick<PlanStop, "kind" | "id">): number {
  return stops.findIndex((stop) => stop.kind === kind && stop.id === id);
}

/** A vehicle that has to drive on whatever else it is given, unlike one that is at its depot for good. */
export function isOnTrip(day: Day, { isUnloaded, isBrokenDown, fixed, ahead, vehicleType }: Standing): boolean {
  const { depot, endDepot } = day.vehicleTypes[vehicleType];
  return !isBrokenDown && (!isUnloaded || (fixed.length > 1 && ahead.length > 0 && depot !== endDepot));
}

/**
 * What is left to plan, as a day of its own. Each vehicle of the old plan is a type with a count of one, and the place
 * where it is free again is a depot. Goods on board tie an order to their vehicle as a skill does.
 */
export function restOfDay(
  day: Day,
  standings: Standing[],
  now: number,
  stranded: Set<string>,
  leastGainSeconds: number,
): Day {
  const driving = standings.filter((standing) => isOnTrip(day, standing));
  const origins = driving.map((standing): Stop => {
    const { location, path } = day.stops[indexOf(day, standing.fixed[standing.fixed.length - 1])];
    return { ...day.stops[0], id: typeIdOf(standing), location, path, windows: [[0, Infinity]], serviceSeconds: 0 };
  });
  const stops = [...day.stops.slice(0, day.depotCount), ...origins, ...openOrders(day, standings, stranded)];
  const idle = day.vehicleTypes.map(
    (type, index): VehicleType => ({
      ...type,
      count: Math.max(0, type.count - standings.filter(({ vehicleType }) => vehicleType === index).length),
      shift: [Math.max(now, type.shift[0]), type.shift[1]],
    }),
  );
  const working = standings.filter((standing) => !standing.isBrokenDown && !hasFinished(day, standing));
  const committed = working.map((standing) => {
    const type = remainderOf(day, standing, now);
    if (!driving.includes(standing)) return type;
    const { departure, load } = standing.fixed[standing.fixed.length - 1];
    const aboard = aboardOf(day, standing).map((id) => indexOf({ stops }, { kind: "order", id }));
    return { ...type, trip: { origin: day.depotCount + driving.indexOf(standing), departure, load, aboard } };
  });
  const startFrom = working.map(({ ahead }, index) => ({
    vehicleType: idle.length + index,
    stops: ahead.slice(0, -1).map((stop) => indexOf({ stops }, stop)),
  }));
  return {
    ...day,
    stops,
    depotCount: day.depotCount + origins.length,
    vehicleTypes: [...idle, ...committed],
    leastGainSeconds,
    startFrom,
  };
}

function tripsMade({ fixed }: Standing): number {
  return fixed.slice(1).filter(({ kind }) => kind === "depot").length;
}

function hasFinished(day: Day, standing: Standing): boolean {
  const { depot, endDepot, maxTrips } = day.vehicleTypes[standing.vehicleType];
  return standing.ahead.length === 0 && (depot !== endDepot || tripsMade(standing) >= maxTrips);
}

function remainderOf(day: Day, standing: Standing, now: number): VehicleType {
  const { fixed, isUnloaded } = standing;
  const type = day.vehicleTypes[standing.vehicleType];
  const isInUse = fixed.length > 1 || !isUnloaded;
  const [opens, closes] = type.shift;
  const readyAt = Math.max(opens, now, isInUse ? fixed[fixed.length - 1].arrival : 0);
  return {
    ...type,
    id: typeIdOf(standing),
    count: 1,
    isInUse,
    skills: [...type.skills, typeIdOf(standing)],
    shift: [
      isOnTrip(day, standing) ? 0 : readyAt,
      isInUse ? Math.min(closes, fixed[0].departure + type.maxDurationSeconds) : closes,
    ],
    maxDurationSeconds: isInUse ? Infinity : type.maxDurationSeconds,
    // The way from an origin at a depot to that same depot is no trip.
    maxTrips: type.maxTrips - tripsMade(standing) + Number(isUnloaded && isOnTrip(day, standing)),
    driver: type.driver && driversAlong(type.driver, fixed)[fixed.length - 1].onLeaving,
  };
}

/** Among orders of one priority, those that were planned are dropped last, and goods on board last of all. */
function openOrders(day: Day, standings: Standing[], stranded: Set<string>): Stop[] {
  const idsOf = (stops: PlanStop[]): string[] => stops.filter(({ kind }) => kind === "order").map(({ id }) => id);
  const closed = new Set([...stranded, ...standings.flatMap(({ fixed }) => idsOf(fixed))]);
  const owners = new Map(standings.flatMap((standing) => idsOf(standing.ahead).map((id) => [id, standing])));
  const aboard = new Set(standings.flatMap((standing) => aboardOf(day, standing)));
  const priorities = [...new Set(day.stops.map(({ priority }) => priority))].sort((a, b) => a - b);
  return day.stops
    .filter(({ kind, id }) => kind === "order" && !closed.has(id))
    .map((order) => {
      const owner = owners.get(order.id);
      return {
        ...order,
        priority: 3 * priorities.indexOf(order.priority) + Number(owner !== undefined) + Number(aboard.has(order.id)),
        plannedFor: owner && !owner.isBrokenDown ? typeIdOf(owner) : undefined,
        skills: owner && aboard.has(order.id) ? [...order.skills, typeIdOf(owner)] : order.skills,
      };
    });
}

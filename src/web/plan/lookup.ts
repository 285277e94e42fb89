/** What the panels look up in a plan and its problem. */
import { vehicleName } from "../../model/checked-problem.js";
import type { OrderOrShipment, StopChoice } from "../../model/edits.js";
import type { Plan, PlanRoute, PlanStop, Violation } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { Id, Lock, Problem } from "../../model/problem.js";
import { capacityOf } from "../fleet/capacities.js";

/** As an edit names a stop. */
export function choiceOf({ id, kind, part }: PlanStop): StopChoice {
  return { id, kind: kind === "pickup" || kind === "delivery" ? kind : undefined, part: part?.number };
}

export function isChoice(stop: PlanStop, { id, kind, part }: StopChoice): boolean {
  return (
    isCustomerStop(stop) &&
    stop.id === id &&
    (kind ?? stop.kind) === stop.kind &&
    (part ?? stop.part?.number) === stop.part?.number
  );
}

export function locate({ routes }: Plan, choice: StopChoice): { route: PlanRoute; position: number } | undefined {
  const route = routes.find(({ stops }) => stops.some((stop) => isChoice(stop, choice)));
  return route && { route, position: route.stops.findIndex((stop) => isChoice(stop, choice)) };
}

/** The lowest and the highest position before which a stop can be put. */
export function gapsOf({ stops }: PlanRoute): [first: number, last: number] {
  return [isCustomerStop(stops[0]) ? 0 : 1, stops.length - (isCustomerStop(stops[stops.length - 1]) ? 0 : 1)];
}

/** By dimension: the most that is ever on board, and the capacity if there is one. */
export function loadsOf({ stops, vehicleType }: PlanRoute, problem?: Problem): { most: number; capacity?: number }[] {
  const type = problem?.vehicles.find(({ id }) => String(id) === vehicleType) ?? {};
  return stops[0].load.map((_, at) => ({
    most: Math.max(...stops.map(({ load }) => load[at])),
    capacity: capacityOf(type, at),
  }));
}

/** A lock may name a type of vehicle, and then means its first. */
export function locksOn({ vehicle, vehicleType }: PlanRoute, problem?: Problem): Lock[] {
  const { names = [] } = problem?.vehicles.find(({ id }) => String(id) === vehicleType) ?? {};
  const isFirst = vehicle === vehicleName({ id: vehicleType, names }, 1);
  return (
    problem?.locks?.filter(
      (lock) => String(lock.vehicle) === vehicle || (isFirst && String(lock.vehicle) === vehicleType),
    ) ?? []
  );
}

/** The vehicles without a route: each one that has a name, and else the next of its type. */
export function spareVehicles({ routes }: Plan, problem?: Problem): string[] {
  const isFree = (name: string): boolean => !routes.some(({ vehicle }) => vehicle === name);
  return (problem?.vehicles ?? []).flatMap(({ id, names = [], count = names.length || Infinity }) => {
    const free = Array.from({ length: Math.min(count, names.length + routes.length + 1) }, (_, at) =>
      vehicleName({ id: String(id), names }, at + 1),
    ).filter(isFree);
    return free.filter((name, at) => at === 0 || names.includes(name));
  });
}

export function violationsOn({ violations }: Plan, { vehicle }: PlanRoute): Violation[] {
  return violations.filter((violation) => violation.vehicle === vehicle);
}

export function requestIn({ orders, shipments = [] }: Problem, id: Id): OrderOrShipment | undefined {
  const [order, shipment] = [
    orders.find((each) => String(each.id) === id),
    shipments.find((each) => String(each.id) === id),
  ];
  return order ? { order } : shipment && { shipment };
}

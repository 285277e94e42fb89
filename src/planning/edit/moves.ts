/** Takes stops off open routes and puts them on. A route that is changed is a new object. */
import { stopsOf } from "../../model/checked-problem.js";
import type { Destination, StopChoice } from "../../model/edits.js";
import { InputError } from "../../model/errors.js";
import type { OpenDay, OpenRoute } from "./open-day.js";

/** The stops of an order or a shipment that are still to do: for an order that is split, those of one part or of all. */
export function openStopsOf(
  { problem, whole, plan }: OpenDay,
  { id: given, part }: Omit<StopChoice, "kind">,
): number[] {
  const id = String(given);
  const isMeant = (stop: (typeof problem.stops)[number]): boolean =>
    stop.request !== undefined && stop.id === id && (part ?? stop.part?.number) === stop.part?.number;
  const stops = [...problem.stops.keys()].filter((stop) => isMeant(problem.stops[stop]));
  if (stops.length > 0) return stops;
  if (!whole.stops.some(isMeant))
    throw new InputError(`The plan has no ${part ? `part ${part} of ` : ""}order or shipment "${id}"`);
  const route = plan.routes.find((each) => each.stops.some((stop) => stop.kind !== "depot" && stop.id === id));
  throw new InputError(
    route
      ? `${route.vehicle} has served "${id}" or is on its way there, so it cannot change`
      : `The goods for "${id}" are on a vehicle that broke down`,
  );
}

/** The stops of one request. */
export function requestStopsOf(day: OpenDay, choice: Omit<StopChoice, "kind">): number[] {
  const { problem } = day;
  const requests = new Set(openStopsOf(day, choice).map((stop) => problem.stops[stop].request as number));
  if (requests.size > 1)
    throw new InputError(`The order "${choice.id}" is served in ${requests.size} parts. Say which with part`);
  return stopsOf(problem, problem.requests[[...requests][0]]);
}

/** A trip that is left without stops goes too. */
export function without(day: OpenDay, route: OpenRoute, stops: number[]): OpenRoute {
  return route.stops.some((stop) => stops.includes(stop))
    ? withStops(
        day,
        route,
        route.stops.filter((stop) => !stops.includes(stop)),
      )
    : route;
}

export function withStops(day: OpenDay, route: OpenRoute, stops: number[]): OpenRoute {
  const isOnTrip = day.problem.vehicleTypes[route.vehicleType].state?.trip?.isAtDepot === false;
  const isNeeded = (stop: number, at: number): boolean =>
    day.isCustomer(stop) ||
    (at + 1 < stops.length &&
      day.isCustomer(stops[at + 1]) &&
      (isOnTrip || stops.slice(0, at).some((before) => day.isCustomer(before))));
  return { ...route, stops: stops.filter(isNeeded) };
}

/** `stops` are one, or a pickup and its delivery. The route has none of them. */
export function inserted(
  day: OpenDay,
  route: OpenRoute,
  stops: number[],
  place: Destination & { position: number },
): OpenRoute {
  const { vehicle, vehicleType, firstPosition } = route;
  const result = [...route.stops];
  const put = (position: number, ...added: number[]): void => {
    const last = firstPosition + result.length;
    if (position < firstPosition || position > last)
      throw new InputError(
        `On ${vehicle} a stop can have a position from ${firstPosition} to ${last}, and not ${position}`,
      );
    result.splice(position - firstPosition, 0, ...added);
  };
  const first = place.newTrip ? [day.problem.vehicleTypes[vehicleType].depot, stops[0]] : [stops[0]];
  put(place.position, ...first);
  if (stops.length > 1) put(place.deliveryPosition ?? place.position + first.length, stops[1]);
  return { ...route, stops: result };
}

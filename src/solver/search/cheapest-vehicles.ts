import { HOUR } from "../../model/time.js";
import { sum } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import { type Solution, type SolutionRoute, spareVehicles } from "../solution.js";
import { Context } from "../state/context.js";
import { Route } from "../state/route.js";

/** A route in one vehicle type, with what that comes to in money. */
interface Offer extends SolutionRoute {
  money: number;
}

/** Less than this share is rounding. */
const TOLERANCE: number = 1e-9;

/** Under an objective other than cost, money breaks ties: a route takes a cheaper vehicle if that drives it as well. */
export function chooseCheapestVehicles({ instance, solution }: { instance: Instance; solution: Solution }): Solution {
  const context = new Context(instance);
  const offers = solution.routes.map((route) => offersFor(context, route));
  const chosen = solution.routes.map(({ vehicleType }, at) => offers[at].get(vehicleType) as Offer);
  const spare = spareVehicles(instance, chosen);
  const isCheaper = (money: number, than: number): boolean => money < than * (1 - TOLERANCE);
  const improve = (at: number): boolean => {
    const own = chosen[at];
    for (const offer of offers[at].values()) {
      if (!isCheaper(offer.money, own.money)) continue;
      if (spare[offer.vehicleType] > 0) {
        spare[offer.vehicleType]--;
        spare[own.vehicleType]++;
        chosen[at] = offer;
        return true;
      }
      for (const [otherAt, other] of chosen.entries()) {
        const trade = other.vehicleType === offer.vehicleType ? offers[otherAt].get(own.vehicleType) : undefined;
        if (!trade || !isCheaper(offer.money + trade.money, own.money + other.money)) continue;
        [chosen[at], chosen[otherAt]] = [offer, trade];
        return true;
      }
    }
    return false;
  };
  while ([...chosen.keys()].filter(improve).length > 0);
  return { ...solution, routes: chosen.map(({ money, ...route }) => route) };
}

/** By vehicle type, for the route's own and for those of its depot that drive it as well by the objective. */
function offersFor(context: Context, { vehicleType, stops }: SolutionRoute): Map<number, Offer> {
  const { location } = context.instance.stops;
  const own = context.vehicles[vehicleType];
  const route = new Route(context, own);
  const cost = route.evaluateSequence(own, stops);
  const offers = new Map<number, Offer>();
  for (const vehicle of context.vehicles.filter(
    ({ origin, count }) => count > 0 && location[origin] === location[own.origin],
  )) {
    const isAsGood =
      route.evaluateSequence({ ...vehicle, countsDuration: true, estimatesExactly: false }, stops) <=
      cost + TOLERANCE * Math.abs(cost);
    const { fixed, perHour, perDrivingHour, perServiceHour, perKm } = vehicle.costs;
    const service = sum(stops.map((stop, at) => (route.isDepotAt(at + 1) ? 0 : vehicle.windows.serviceSeconds[stop])));
    const money =
      fixed +
      (perHour * route.durationSeconds + perDrivingHour * route.drivingSeconds + perServiceHour * service) / HOUR +
      (perKm * route.meters) / 1000;
    if (isAsGood || vehicle === own) offers.set(vehicle.type, { ...route.toSolution(), money });
  }
  return offers;
}

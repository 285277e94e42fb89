import type { SolverParams } from "../params.js";
import type { Cooling } from "./cooling.js";
import { distinctSizes } from "./fleet-mix.js";
import { vehiclesAreDear } from "./scale.js";
import type { SearchRun } from "./search-run.js";

/**
 * Heat breaks long routes up, and few join again: a vehicle's fixed cost is saved only with its last stop, and nothing
 * rewards the steps on the way there. So a run that starts hot gets a `RouteCharge` that does, and opens no route while
 * that lasts. It returns the run as it is where other parts of the search see to the number of vehicles.
 */
export function consolidating({ instance, best, params }: SearchRun, cooling: Cooling): Cooling {
  const { weight, fewestStops } = params.consolidation;
  const [type, ...otherTypes] = distinctSizes(instance);
  const { fixedCost } = instance.vehicles[type];
  const areDear = vehiclesAreDear(instance, best, params.fleet.dearVehicleLegs * cooling.unit);
  const areShort = instance.wanted.length < fewestStops * best.routes.length;
  // In a mixed fleet, the charge would drive stops from cheap vans to dear lorries.
  return areDear || areShort || otherTypes.length > 0 ? cooling : { ...cooling, consolidation: weight * fixedCost };
}

/** The rising part of the `RouteCharge` at this point of a run. It fades to 0. */
export function consolidationAt({ consolidation = 0 }: Cooling, params: SolverParams, progress: number): number {
  return consolidation * Math.max(0, 1 - progress / params.consolidation.until);
}

/** A lock binds the search. What a planner moves by hand takes its lock along. */
import { findVehicle } from "../../model/checking/locks.js";
import type { PlanEdit } from "../../model/edits.js";
import { InputError } from "../../model/errors.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { Lock, Problem } from "../../model/problem.js";
import { suggestion } from "../../model/validation.js";
import { groupBy } from "../../util/arrays.js";

/** With each vehicle under the name that a plan gives it, and each id as a text. */
export function locksOf({ locks = [], vehicles }: Problem): Lock[] {
  const types = vehicles.map(({ id, names = [], count }) => ({
    id: String(id),
    names,
    count: count ?? (names.length || Infinity),
  }));
  return locks.map((lock) => ({
    ...lock,
    vehicle: findVehicle(types, String(lock.vehicle))?.name ?? lock.vehicle,
    ids: lock.ids.map(String),
  }));
}

/** In the order of a route, as a lock lists them: a shipment twice, and an order that is split once. */
function idsAlong({ stops }: PlanRoute): string[] {
  const own = stops.filter(isCustomerStop);
  return own.filter((stop, at) => !stop.part || own.findIndex(({ id }) => id === stop.id) === at).map(({ id }) => id);
}

/** The locks once these orders have been moved, taken off or cancelled. */
export function locksAfterMove(locks: Lock[], moved: string[], { routes }: Plan): Lock[] {
  const routeOf = (id: string): PlanRoute | undefined => routes.find((route) => idsAlong(route).includes(id));
  const arrivals = locks.flatMap(({ vehicle, ids }) =>
    moved.flatMap((id) => {
      const now = ids.includes(id) ? routeOf(id)?.vehicle : undefined;
      return now === undefined || now === vehicle ? [] : { vehicle: now, ids: [id] };
    }),
  );
  const kept = locks.map((lock): Lock => {
    const route = routes.find(({ vehicle }) => vehicle === lock.vehicle);
    const along = route ? idsAlong(route) : [];
    const elsewhere = lock.ids.filter((id) => !moved.includes(String(id)) && !along.includes(String(id)));
    const here = along.filter((id) => lock.ids.includes(id) || (lock.keep === "route" && moved.includes(id)));
    return { ...lock, ids: [...here, ...elsewhere] };
  });
  return tidied([...kept, ...arrivals]);
}

export function locksAfter(
  locks: Lock[],
  edit: Extract<PlanEdit, { type: "lock" | "unlock" }>,
  { routes }: Plan,
): Lock[] {
  const given = edit.ids?.map(String);
  const route = routes.find(({ vehicle }) => vehicle === edit.vehicle);
  if (edit.vehicle !== undefined && !route && !locks.some(({ vehicle }) => vehicle === edit.vehicle))
    throw new InputError(
      `The plan has no vehicle "${edit.vehicle}". ${suggestion(
        edit.vehicle,
        routes.map(({ vehicle }) => vehicle),
      )}`,
    );
  const freed = locks.flatMap((lock): Lock[] => {
    if (!given) return (edit.vehicle ?? lock.vehicle) === lock.vehicle ? [] : [lock];
    const ids = lock.ids.filter((id) => !given.includes(String(id)));
    // A route that has a stop which may leave is no longer closed.
    return [
      ids.length < lock.ids.length && lock.keep === "route" ? { ...lock, ids, keep: "sequence" } : { ...lock, ids },
    ];
  });
  if (edit.type === "unlock") return tidied(freed);
  const along = route ? idsAlong(route) : [];
  const stranger = given?.find((id) => !along.includes(id));
  if (stranger !== undefined) throw new InputError(`"${stranger}" is not on ${edit.vehicle}. Move it there first`);
  const { vehicle, keep = given ? "vehicle" : "route" } = edit;
  return tidied([...freed, { vehicle, ids: along.filter((id) => given?.includes(id) ?? true), keep }]);
}

/** Without empty ones, and with one lock for all that merely rides on a vehicle. */
function tidied(locks: Lock[]): Lock[] {
  const isLoose = ({ keep = "vehicle" }: Lock): boolean => keep === "vehicle";
  const strict = locks.filter((lock) => !isLoose(lock));
  const loose = [...groupBy(locks.filter(isLoose), ({ vehicle }) => vehicle)].map(([vehicle, own]) => ({
    vehicle,
    ids: [...new Set(own.flatMap(({ ids }) => ids))].filter((id) => !strict.some(({ ids }) => ids.includes(id))),
  }));
  return [...strict, ...loose].filter(({ ids }) => ids.length > 0);
}

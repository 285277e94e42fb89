import { sum } from "../../util/arrays.js";
import type { VehicleBreak, VehicleType } from "../checked-problem.js";
import { dayLimitsOf } from "../day-limits.js";
import { RESTED } from "../driving-hours.js";
import { LIMITS } from "../limits.js";
import type { Break, Id, Problem, Vehicle } from "../problem.js";
import { suggestion } from "../validation.js";
import { bodyOf, DEFAULT_MAX_SPEED_KMH } from "../vehicle-profile.js";
import type { FieldReader } from "./field-reader.js";

export function needsOpenEnd({ openStart = false, openEnd = false }: Vehicle): boolean {
  return openStart || openEnd;
}

export function checkFleet({ vehicles, depots }: Problem, fields: FieldReader): VehicleType[] {
  const depotIds = depots.map((depot) => String(depot.id));
  const depotOf = (id: Id, path: string): number => {
    const index = depotIds.indexOf(String(id));
    if (index < 0) fields.fault(path, `there is no depot "${id}". ${suggestion(String(id), depotIds, fields.faults)}`);
    return index;
  };
  // The stop for open ends follows the depots.
  const open = depots.length;
  if (open === 0 && !vehicles.every(({ openStart, openEnd, maxTrips = 1 }) => openStart && openEnd && maxTrips === 1))
    fields.fault("depots", "needs at least one entry");
  if (sum(vehicles.map(({ names = [] }) => names.length)) > LIMITS.vehicleNames)
    fields.giveUp(
      "vehicles",
      `have more than ${LIMITS.vehicleNames} names in all. Leave out those that are not needed`,
    );
  checkNames(vehicles, fields);

  return vehicles.map((vehicle, index): VehicleType => {
    const path = `vehicles[${index}]`;
    const { fixed = 0, perHour = 0, perDrivingHour = 0, perServiceHour = 0, perKm = 0 } = vehicle.costs ?? {};
    const { maxSpeedKmh = DEFAULT_MAX_SPEED_KMH, speedFactor, matrix, names = [] } = vehicle;
    const depot = vehicle.depot === undefined ? 0 : depotOf(vehicle.depot, `${path}.depot`);
    const endDepot = vehicle.endDepot === undefined ? depot : depotOf(vehicle.endDepot, `${path}.endDepot`);
    if (vehicle.openEnd && vehicle.endDepot !== undefined)
      fields.fault(`${path}.endDepot`, "a route with openEnd ends at its last stop. Remove one of the two");
    return {
      id: String(vehicle.id),
      count: vehicle.count ?? (names.length || Infinity),
      names,
      capacity: fields.amount(vehicle.capacity ?? Infinity, `${path}.capacity`),
      startDepot: vehicle.openStart ? open : depot,
      depot,
      endDepot: vehicle.openEnd ? open : endDepot,
      shift: fields.span(vehicle.shift, `${path}.shift`),
      breaks: breaksOf(vehicle.breaks ?? [], `${path}.breaks`, fields),
      maxTrips: vehicle.maxTrips ?? 1,
      maxDurationSeconds: vehicle.maxDurationSeconds ?? Infinity,
      ...dayLimitsOf(vehicle),
      profile: { maxSpeedKmh, speedFactor, matrix, ...bodyOf(vehicle) },
      crew: vehicle.crew,
      skills: vehicle.skills ?? [],
      costs: { fixed, perHour, perDrivingHour, perServiceHour, perKm },
      driver: vehicle.drivingRules && RESTED,
    };
  });
}

/** Required breaks keep the order that they were given in. Others are taken in the order in which they fall due. */
function breaksOf(given: Break[], path: string, fields: FieldReader): VehicleBreak[] {
  const breaks = given.map(({ windows, seconds, required, maxLoad }, at): VehicleBreak => {
    const spans = fields.spans(windows, `${path}[${at}].windows`);
    return {
      windows: spans,
      seconds,
      maxLoad: maxLoad === undefined ? undefined : fields.amount(maxLoad, `${path}[${at}].maxLoad`),
      ifLeftBefore: required ? Infinity : spans[0][0],
      ifEndsAfter: required ? -Infinity : spans[spans.length - 1][1],
    };
  });
  const closes = ({ windows }: VehicleBreak): number => windows[windows.length - 1][1];
  return given.every(({ required }) => required) ? breaks : breaks.sort((a, b) => closes(a) - closes(b));
}

/** A plan, a lock and a replan tell vehicles apart by their names alone. */
function checkNames(vehicles: Vehicle[], fields: FieldReader): void {
  const firstUse = new Map<string, string>();
  const byId = new Map(vehicles.map((vehicle) => [String(vehicle.id), vehicle]));
  for (const [index, { names = [] }] of vehicles.entries()) {
    for (const [at, name] of names.entries()) {
      const path = `vehicles[${index}].names[${at}]`;
      const [, id, number] = /^(.*)-([1-9]\d*)$/s.exec(name) ?? [];
      const type = byId.get(id);
      const named = type?.names?.length ?? 0;
      const isNumbered = type && Number(number) > named && Number(number) <= (type.count ?? (named || Infinity));
      const earlier = isNumbered ? `vehicle ${number} of "${id}"` : firstUse.get(name);
      if (earlier === undefined) firstUse.set(name, path);
      else fields.fault(path, `"${name}" is also the name of ${earlier}. Make the names unique`);
    }
  }
}

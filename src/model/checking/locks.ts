import { type Stop, type VehicleLock, type VehicleType, vehicleName } from "../checked-problem.js";
import type { Lock, Problem } from "../problem.js";
import { suggestion } from "../validation.js";
import type { FieldReader } from "./field-reader.js";

/** A fleet in which each vehicle that a lock names is a type of its own. */
export interface LockedFleet {
  vehicleTypes: VehicleType[];
  /** By lock. It is undefined for one that names no vehicle. */
  typeOfLock: (number | undefined)[];
  /** By the id of an order or a shipment that is locked. */
  typeOfId: Map<string, number>;
}

/** The type that has a vehicle of this name, and that vehicle's name in a plan. A type's id stands for its first vehicle. */
export function findVehicle(
  types: Pick<VehicleType, "id" | "names" | "count">[],
  given: string,
): { type: number; name: string } | undefined {
  const [, id, digits] = /^(.*)-([1-9]\d*)$/s.exec(given) ?? [];
  const readings: ((type: (typeof types)[number]) => number)[] = [
    ({ names }) => names.indexOf(given) + 1,
    (type) => Number(type.id === given),
    (type) => (type.id === id && Number(digits) > type.names.length ? Number(digits) : 0),
  ];
  for (const numberIn of readings) {
    const type = types.findIndex((each) => numberIn(each) > 0 && numberIn(each) <= each.count);
    if (type >= 0) return { type, name: vehicleName(types[type], numberIn(types[type])) };
  }
  return undefined;
}

export function lockVehicles({ locks = [] }: Problem, types: VehicleType[], fields: FieldReader): LockedFleet {
  const vehicleTypes = [...types];
  const typeOfName = new Map<string, number>();
  const typeOfId = new Map<string, number>();
  const known = types.flatMap((type) => (type.count === 0 ? [] : [vehicleName(type, 1), ...type.names.slice(1)]));
  const typeOfLock = locks.map(({ vehicle, ids, keep }, index) => {
    const found = findVehicle(types, String(vehicle));
    if (!found) {
      fields.fault(
        `locks[${index}].vehicle`,
        `there is no vehicle "${vehicle}". ${suggestion(String(vehicle), known, fields.faults)}`,
      );
      return undefined;
    }
    const { type, name } = found;
    if (!typeOfName.has(name)) {
      const lock = { name, stops: [], sequences: [], isClosed: false };
      vehicleTypes[type] = { ...vehicleTypes[type], count: vehicleTypes[type].count - 1 };
      typeOfName.set(name, vehicleTypes.push({ ...types[type], count: 1, lock }) - 1);
    }
    const own = typeOfName.get(name) as number;
    (vehicleTypes[own].lock as VehicleLock).isClosed ||= keep === "route";
    for (const [at, id] of ids.entries()) {
      const other = typeOfId.get(String(id)) ?? own;
      if (other === own) typeOfId.set(String(id), own);
      else
        fields.fault(
          `locks[${index}].ids[${at}]`,
          `"${id}" is also locked to ${vehicleTypes[other].lock?.name}. Keep one`,
        );
    }
    return own;
  });
  return { vehicleTypes, typeOfLock, typeOfId };
}

/** The fleet, with the stops of each lock. */
export function lockStops(
  { locks = [] }: Problem,
  { vehicleTypes, typeOfLock }: LockedFleet,
  stops: Stop[],
  fields: FieldReader,
): VehicleType[] {
  const stopsOfId = new Map<string, number[]>();
  for (const [stop, { id, request }] of stops.entries()) {
    if (request !== undefined && !stopsOfId.get(id)?.push(stop)) stopsOfId.set(id, [stop]);
  }
  const locked = [...vehicleTypes];
  for (const [index, lock] of locks.entries()) {
    const { listed, all } = stopsIn(lock, `locks[${index}]`, stopsOfId, stops, fields);
    const type = typeOfLock[index];
    if (type === undefined) continue;
    const { keep = "vehicle" } = lock;
    const before = locked[type].lock as VehicleLock;
    const after = {
      ...before,
      stops: [...new Set([...before.stops, ...all])],
      sequences: keep === "vehicle" ? before.sequences : [...before.sequences, listed],
    };
    locked[type] = { ...locked[type], lock: after };
  }
  return locked;
}

/** The id of a shipment stands for its pickup, and the same id again for its delivery. `all` has the other deliveries too. */
function stopsIn(
  { ids }: Lock,
  path: string,
  stopsOfId: Map<string, number[]>,
  stops: Stop[],
  fields: FieldReader,
): { listed: number[]; all: number[] } {
  const listed = new Set<number>();
  for (const [at, id] of ids.entries()) {
    const own = stopsOfId.get(String(id));
    const left = own?.filter((stop) => !listed.has(stop)) ?? [];
    if (!own) fields.fault(`${path}.ids[${at}]`, `there is no order or shipment "${id}"`);
    else if (left.length === 0) fields.fault(`${path}.ids[${at}]`, `"${id}" is listed too often. Remove one`);
    else for (const stop of stops[left[0]].kind === "order" ? left : [left[0]]) listed.add(stop);
  }
  const all = [...listed].flatMap((stop) => {
    const { partner } = stops[stop];
    return partner === undefined || listed.has(partner) ? [stop] : [stop, partner];
  });
  return { listed: [...listed], all };
}

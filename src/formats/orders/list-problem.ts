/** From an office's file to a problem or a fleet, for callers that cannot show the list: a fault is thrown. */
import { InputError, throwIfFaults } from "../../model/errors.js";
import { type Fleet, withFleet } from "../../model/fleet.js";
import type { Wording } from "../../model/language.js";
import type { ListReading } from "../../model/order-list.js";
import { trucksFor } from "../../model/own-trucks.js";
import type { Depot, Problem, StopLocation, Vehicle } from "../../model/problem.js";
import { range } from "../../util/arrays.js";
import type { Source } from "../files.js";
import { excerpt, LONGEST_MESSAGE } from "../refusals.js";
import { counted } from "../text-table.js";
import { type OpenOptions, openOrderList } from "./open-list.js";
import { type ReadOptions, readOrderList } from "./read-list.js";

/** What the caller says of the fleet. */
export interface FleetOptions {
  fleet?: Fleet;
  /** In place of the file's depots. */
  depot?: StopLocation;
  /** What each vehicle holds, and how many there are, where no sheet or fleet says so. */
  load?: Pick<Vehicle, "capacity"> & Pick<Fleet, "units">;
  vehicles?: number;
}

const MOST_FAULTS: number = 200;

export async function readListStrictly(
  source: Source,
  options: OpenOptions & ReadOptions,
  warn: (message: string) => void,
): Promise<ListReading<Wording>> {
  const reading = await readOrderList(await openOrderList(source, options), options);
  const faults = reading.remarks.filter(({ level }) => level === "fault");
  const rows = faults.filter(({ row }) => row !== undefined).length;
  const listed = faults
    .slice(0, MOST_FAULTS)
    .map(({ path, message }) => ({ path: path.en, message: excerpt(message.en, LONGEST_MESSAGE) }));
  throwIfFaults(
    rows === faults.length ? `${source.name} has ${counted(rows, "bad row")}` : `${source.name} cannot be read`,
    listed,
  );
  for (const { path, message } of reading.remarks.filter(({ level }) => level === "warning"))
    warn([source.name, path.en, message.en].filter(Boolean).join(": "));
  return reading;
}

export async function problemOfList(
  source: Source,
  options: OpenOptions & ReadOptions & FleetOptions,
  warn: (message: string) => void,
): Promise<Problem> {
  const { day, fleet: own, stops } = await readListStrictly(source, options, warn);
  if (own && stops.every(({ kind }) => kind === "depot"))
    throw new InputError(`${source.name} has vehicles and no orders. Give it as --fleet, beside a list of orders`);
  const depots = options.depot
    ? [depotAt(options.depot)]
    : options.fleet?.depots?.length
      ? options.fleet.depots
      : day.depots;
  if (depots.length === 0)
    throw new InputError(
      `${source.name} has no depot. Add a row with "depot" in the column kind, or a sheet "Depots", or give --depot or --fleet (over HTTP: depot or fleet)`,
    );
  if (depots !== day.depots && day.depots.length > 0)
    warn(`${source.name}: its own depots are not used, because others are given`);
  if (own && options.fleet) warn(`${source.name}: its own vehicles are not used, because a fleet is given`);
  const given = options.fleet ?? own;
  const fleet = given
    ? withLoad(given, options, warn)
    : withCount(withLoad(trucksFor({ ...day, depots }), options, warn), options.vehicles, warn);
  if (given && options.vehicles !== undefined)
    warn("the number of vehicles is not used, because the vehicles are listed");
  return withFleet(day, { ...fleet, depots }, ({ en }) => warn(en));
}

export function depotAt(location: StopLocation): Depot {
  return { id: "depot", location };
}

function withLoad(fleet: Fleet, { load }: FleetOptions, warn: (message: string) => void): Fleet {
  if (!load) return fleet;
  if (fleet.vehicles.every(({ capacity }) => capacity === undefined))
    return {
      ...fleet,
      units: load.units,
      vehicles: fleet.vehicles.map((vehicle) => ({ ...vehicle, capacity: load.capacity })),
    };
  warn("the capacity that is given is not used, because the listed vehicles have their own");
  return fleet;
}

/** A count is for all depots together. */
function withCount(fleet: Fleet, count: number | undefined, warn: (message: string) => void): Fleet {
  if (count === undefined) return fleet;
  const types = fleet.vehicles.length;
  const shares = range(0, types).map((at) => Math.ceil((count - at) / types) || 0);
  if (types > 1)
    warn(
      `the ${count} vehicles are shared among the depots as ${shares.join(", ")}. To choose, add a sheet of vehicles`,
    );
  return { ...fleet, vehicles: fleet.vehicles.map((vehicle, at) => ({ ...vehicle, count: shares[at] })) };
}

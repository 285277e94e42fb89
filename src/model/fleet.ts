import { InputError } from "./errors.js";
import { type Wording, wording } from "./language.js";
import type { Amount, Depot, Problem, Vehicle } from "./problem.js";

/** Depots and vehicles that serve day after day. */
export interface Fleet {
  depots?: Depot[];
  vehicles: Vehicle[];
  /** What each dimension of a capacity counts. */
  units?: string[];
}

/** The largest amount that a problem may have. As a capacity it stands for no limit. */
export const NO_LIMIT: number = 1e12;

type Day = Omit<Problem, "vehicles" | "depots"> & Partial<Pick<Problem, "depots">>;

/** The day with this fleet in place of its own. It keeps its depots only if the fleet has none. */
export function withFleet(day: Day, fleet: Fleet, warn: (warning: Wording) => void): Problem {
  const depots = fleet.depots?.length ? fleet.depots : (day.depots ?? []);
  const amounts = [
    ...day.orders.flatMap(({ delivery, pickup }) => [delivery, pickup]),
    ...(day.shipments ?? []).map(({ amount }) => amount),
  ];
  const units = unitsOf(day.units, amounts);
  const held = unitsOf(
    fleet.units,
    fleet.vehicles.map(({ capacity }) => capacity),
  );
  if (units.length === 0)
    return { ...day, depots, vehicles: fleet.vehicles, ...(fleet.units && { units: fleet.units }) };
  if (held.length === 0)
    warn(wording("without a capacity, a truck holds any load", "zonder capaciteit past elke lading in een wagen"));
  const sources = held.length === 0 ? [] : matchUnits(units, held, warn);
  const aligned = (amount: Amount | undefined): Amount | undefined => {
    if (amount === undefined || amount === 0 || sources.length === 0) return amount;
    const values = sources.map((source) => [amount].flat()[source] ?? NO_LIMIT);
    return values.length === 1 ? values[0] : values;
  };
  const vehicles = fleet.vehicles.map((vehicle) => ({
    ...vehicle,
    ...(vehicle.capacity !== undefined && { capacity: aligned(vehicle.capacity) }),
    ...(vehicle.breaks && { breaks: vehicle.breaks.map((pause) => ({ ...pause, maxLoad: aligned(pause.maxLoad) })) }),
  }));
  const named = units.map((unit, at) => unit || held[sources[at]] || "");
  return { ...day, depots, vehicles, ...(named.some(Boolean) && { units: named }) };
}

/** One for each dimension of these amounts, or none if there are no amounts. */
export function unitsOf(units: string[] | undefined, amounts: (Amount | undefined)[]): string[] {
  const first = amounts.find(Boolean);
  return first === undefined ? [] : [first].flat().map((_, at) => units?.[at] ?? "");
}

/** For each of the orders' units: the dimension of the capacity that limits it, or -1. */
function matchUnits(units: string[], held: string[], warn: (warning: Wording) => void): number[] {
  const listed = (names: string[], and: string): string => names.map((name) => name || "?").join(` ${and} `);
  if (!held.some(Boolean) && held.length === 1 && units.length > 1) {
    warn(
      wording(
        `the one capacity holds for ${listed(units, "and")} alike. Give one for each`,
        `de ene capaciteit geldt voor zowel ${listed(units, "als")}. Geef er voor elk een`,
      ),
    );
    return units.map(() => 0);
  }
  if (!held.some(Boolean) && held.length !== units.length)
    throw new InputError(
      `The capacity has ${held.length} numbers, and the orders have ${units.length} loads: ${listed(units, "and")}. Give a number for each`,
    );
  const spare = [...held.keys()].filter((at) => held[at] === "" || !units.includes(held[at]));
  return units.map((unit) => {
    if (unit !== "" && held.includes(unit)) return held.indexOf(unit);
    const [source = -1] = spare.filter((at) => unit === "" || held[at] === "");
    if (source < 0)
      warn(
        wording(
          `the vehicles have no capacity for ${unit || "a load"}, so they hold any amount of it`,
          `de wagens hebben geen capaciteit voor ${unit || "een lading"}, dus daarvan past alles`,
        ),
      );
    else if (unit === "" && held.length > units.length && held[source] !== "")
      warn(
        wording(
          `the orders' load has no unit, and is taken to be ${held[source]}`,
          `de lading van de orders heeft geen eenheid, en is gelezen als ${held[source]}`,
        ),
      );
    if (source >= 0) spare.splice(spare.indexOf(source), 1);
    return source;
  });
}

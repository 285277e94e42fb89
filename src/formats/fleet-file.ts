import { checkProblem } from "../model/check-problem.js";
import { InputError } from "../model/errors.js";
import type { Fleet } from "../model/fleet.js";
import { fleetSchema } from "../model/problem-schema.js";
import { validate } from "../model/validation.js";
import { isWorkbook, type Source } from "./files.js";
import { readIfJson } from "./json/read-json.js";
import { readListStrictly } from "./orders/list-problem.js";

/** JSON, or a table of vehicles, or a workbook with a sheet of vehicles and one of depots. */
export async function readFleetFile(source: Source, warn: (message: string) => void): Promise<Fleet> {
  const content = (await isWorkbook(source)) ? undefined : await readIfJson(source);
  if (content && "json" in content) return checkFleet(content.json, source.name);
  const { day, fleet } = await readListStrictly(source, {}, warn);
  if (!fleet)
    throw new InputError(`${source.name} has no vehicles. Give it a sheet "Vehicles", as "spits template" writes one`);
  return checkFleet({ ...(day.depots.length > 0 && { depots: day.depots }), ...fleet }, source.name);
}

/** Throws for all that would be wrong with it on any day. Without depots of its own, it may name any. */
export function checkFleet(input: unknown, subject: string): Fleet {
  const fleet = validate(fleetSchema, input, subject);
  const named = new Set(
    fleet.vehicles.flatMap(({ depot, endDepot }) => [depot ?? "depot", endDepot ?? "depot"].map(String)),
  );
  const depots = fleet.depots?.length ? fleet.depots : [...named].map((id) => ({ id, location: { address: "" } }));
  checkProblem({ ...fleet, depots }, { subject });
  return fleet;
}

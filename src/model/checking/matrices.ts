import type { CheckedMatrix, CheckedPlane, CheckedProblem } from "../checked-problem.js";
import type { Matrix, Problem } from "../problem.js";
import { suggestion } from "../validation.js";
import type { FieldReader } from "./field-reader.js";

/** Each matrix is square, all have one size, and each has what its vehicles need. */
export function checkMatrices(problem: Problem, fields: FieldReader): Pick<CheckedProblem, "matrix" | "matrices"> {
  const { travel, matrices: named = {}, vehicles, objective = "" } = problem;
  const size = travel?.durations[0]?.length ?? 0;
  const matrix = travel && checkMatrix(travel, size, "travel", fields);
  const matrices = new Map<string, CheckedMatrix>();
  if (!travel && Object.keys(named).length > 0)
    fields.fault("travel", "is required beside matrices, for the vehicles that name none of those");
  else
    for (const [name, each] of Object.entries(named))
      matrices.set(name, checkMatrix(each, size, `matrices.${name}`, fields));

  const withoutDistances = new Map<string, string>();
  for (const [index, { matrix: name, costs, maxDistanceMeters }] of vehicles.entries()) {
    const own = name === undefined ? matrix : matrices.get(name);
    const path = name === undefined ? "travel.distances" : `matrices.${name}.distances`;
    if (name !== undefined && !Object.hasOwn(named, name))
      fields.fault(
        `vehicles[${index}].matrix`,
        `there is no matrix "${name}". ${suggestion(name, Object.keys(named), fields.faults)}`,
      );
    if (!own || own.distances || withoutDistances.has(path)) continue;
    if (objective.endsWith("distance")) withoutDistances.set(path, `the objective "${objective}"`);
    else if (objective === "cost" && costs?.perKm)
      withoutDistances.set(path, `vehicles[${index}].costs.perKm. Give distances, or price by the hour`);
    else if (maxDistanceMeters !== undefined) withoutDistances.set(path, `vehicles[${index}].maxDistanceMeters`);
  }
  for (const [path, cause] of withoutDistances) fields.fault(path, `is required by ${cause}`);
  return { matrix, matrices };
}

function checkMatrix(matrix: Matrix, size: number, path: string, fields: FieldReader): CheckedMatrix {
  const checkSquare = (rows: number[][], at: string): void => {
    const bad = rows.findIndex((row) => row.length !== size);
    if (rows.length !== size) fields.fault(at, `has ${rows.length} rows, expected ${size}`);
    else if (bad >= 0) fields.fault(`${at}[${bad}]`, `has ${rows[bad].length} numbers, expected ${size}`);
  };
  const { durations, distances, tolls } = matrix;
  const zoneStarts = checkZoneStarts(matrix, path, fields);
  if (durations.length !== zoneStarts.length)
    fields.fault(`${path}.durations`, `has ${durations.length} matrices for ${zoneStarts.length} zones`);
  for (const [zone, rows] of durations.entries()) checkSquare(rows, `${path}.durations[${zone}]`);
  if (distances) checkSquare(distances, `${path}.distances`);
  if (tolls) checkSquare(tolls, `${path}.tolls`);
  return { ...matrix, zoneStarts };
}

export function checkPlane({ plane, travel }: Problem, fields: FieldReader): CheckedPlane | undefined {
  if (!plane) return undefined;
  if (travel) fields.fault("plane", "takes the place of travel. Give one of the two");
  const zoneStarts = checkZoneStarts(plane, "plane", fields);
  if (plane.speedsKmh.length !== zoneStarts.length)
    fields.fault("plane.speedsKmh", `has ${plane.speedsKmh.length} speeds for ${zoneStarts.length} zones`);
  return { ...plane, zoneStarts };
}

function checkZoneStarts(given: Pick<Matrix, "zoneStarts">, path: string, fields: FieldReader): number[] {
  const zoneStarts = given.zoneStarts.map((time) => fields.calendar.elapsed(time));
  if (zoneStarts[0] !== 0) fields.fault(`${path}.zoneStarts[0]`, "must be 0");
  const unordered = zoneStarts.findIndex((start, zone) => zone > 0 && start <= zoneStarts[zone - 1]);
  if (unordered > 0) fields.fault(`${path}.zoneStarts[${unordered}]`, "must be later than the zone before it");
  return zoneStarts;
}

import type { Findings } from "./checked-problem.js";
import { type CheckedProblem, NOWHERE, OPEN_END, type Stop } from "./checked-problem.js";
import { FieldReader } from "./checking/field-reader.js";
import { checkFleet, needsOpenEnd } from "./checking/fleet.js";
import { lockStops, lockVehicles } from "./checking/locks.js";
import { checkMatrices, checkPlane } from "./checking/matrices.js";
import { checkRequests } from "./checking/requests.js";
import { type KnownParts, OrderSplitter } from "./checking/splitting.js";
import { throwIfFaults } from "./errors.js";
import { DUTCH, type Locale } from "./locale.js";
import type { Objective, Problem } from "./problem.js";
import { problemSchema } from "./problem-schema.js";
import { validate } from "./validation.js";

export interface Checking {
  /** What messages call the problem. */
  subject?: string;
  /** That of the network. Its clock decides what a time means, and which date is today. */
  locale?: Locale;
  knownParts?: KnownParts;
  findings?: Findings;
}

/** Checks a problem and brings it into one form, or throws an `InputError` with every fault. */
export function checkProblem(
  input: unknown,
  { subject = "The problem", locale = DUTCH, knownParts, findings = new Map() }: Checking = {},
): CheckedProblem {
  const problem = validate(problemSchema, input, subject);
  const fields = new FieldReader(problem, locale, findings, subject);
  fields.checkUnique("depots");
  fields.checkUnique("vehicles");
  fields.checkUnique("orders", "shipments");
  const depots = depotsOf(problem, fields);
  const fleet = lockVehicles(problem, checkFleet(problem, fields), fields);
  const splitter = new OrderSplitter(fleet.vehicleTypes, knownParts);
  const { stops, requests } = checkRequests(problem, fields, depots, fleet.typeOfId, splitter);
  const checked = {
    input: problem,
    calendar: fields.calendar,
    objective: objectiveOf(problem, fields),
    sumsPriorities: problem.priorities === "summed",
    bufferSeconds: problem.bufferSeconds ?? 0,
    options: problem.options ?? {},
    locations: fields.locations.locations,
    findings,
    stops,
    requests,
    dimensions: fields.dimensions,
    vehicleTypes: lockStops(problem, fleet, stops, fields),
    ...checkMatrices(problem, fields),
    plane: checkPlane(problem, fields),
  };
  if (problem.units && problem.units.length !== fields.dimensions)
    fields.fault(
      "units",
      `has ${problem.units.length} entries, and amounts have ${fields.dimensions}. Give one for each`,
    );
  throwIfFaults(`${subject} is not valid`, fields.faults);
  return checked;
}

function depotsOf(problem: Problem, fields: FieldReader): Stop[] {
  const nothing = fields.amount(0, "");
  const common = { kind: "depot" as const, setupSeconds: 0, delivery: nothing, pickup: nothing };
  const depots = problem.depots.map(
    ({ id, name, data, location, window, loadSeconds = 0 }, index): Stop => ({
      ...common,
      id: String(id),
      name,
      data,
      path: `depots[${index}]`,
      ...fields.place(location, `depots[${index}]`),
      windows: [fields.span(window, `depots[${index}].window`)],
      serviceSeconds: loadSeconds,
    }),
  );
  if (!problem.vehicles.some(needsOpenEnd)) return depots;
  const location = fields.locations.add(NOWHERE);
  return [...depots, { ...common, id: OPEN_END, path: "", location, windows: [[0, Infinity]], serviceSeconds: 0 }];
}

function objectiveOf(problem: Problem, fields: FieldReader): Objective {
  const { objective = "vehicles-then-duration", vehicles, orders, shipments = [], travel, matrices = {} } = problem;
  const hasPrices =
    vehicles.some(({ costs }) => costs) ||
    orders.some((order) => order.lateCostPerHour) ||
    [...orders, ...shipments].some(({ skipCost }) => skipCost) ||
    [travel, ...Object.values(matrices)].some((matrix) => matrix?.tolls);
  if (objective === "cost" && !hasPrices)
    fields.fault("objective", '"cost" needs a vehicle with costs: {fixed, perHour, perKm}');
  return objective;
}

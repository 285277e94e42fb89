import type { Rounding } from "../../model/plane.js";
import type { Objective } from "../../model/problem.js";
import type { VrplibFile } from "./vrplib-file.js";

/** How the published values for one TYPE of file are worked out. */
export interface Dialect {
  objective?: Objective;
  rounding?: Rounding;
  /** How many of the file's units of cost make one of the published values'. */
  costDivisor?: number;
}

/** Values are published both with and without the number of vehicles first, so the objective is left to the user. */
const VRPTW: Dialect = {};
const CVRP: Dialect = { objective: "distance", rounding: "nearest" };
const UNROUNDED_DISTANCE: Dialect = { objective: "distance" };

const DIALECTS: Record<string, Dialect> = {
  CVRP,
  ACVRP: CVRP,
  DCVRP: CVRP,
  VRP: VRPTW,
  VRPTW,
  CVRPTW: VRPTW,
  HFVRP: { objective: "cost", costDivisor: 100 },
  MDVRP: UNROUNDED_DISTANCE,
  MDVRPTW: UNROUNDED_DISTANCE,
  SDVRPTW: UNROUNDED_DISTANCE,
  MTVRP: UNROUNDED_DISTANCE,
  MTVRPTW: UNROUNDED_DISTANCE,
  MTVRPTWR: { objective: "distance", rounding: "down-to-tenths" },
  PCVRPTW: { objective: "cost", rounding: "down-to-tenths" },
};

export function dialectOf(file: VrplibFile): Dialect {
  const type = file.word("TYPE");
  if (type === undefined) return VRPTW;
  if (!(type in DIALECTS)) file.fail("TYPE", `TYPE ${type} is not supported. Use ${Object.keys(DIALECTS).join(", ")}`);
  const hasWindows = file.has("TIME_WINDOW_SECTION");
  if (type.includes("TW") && !hasWindows)
    file.fail("TYPE", `TIME_WINDOW_SECTION is missing. Add it, or use a TYPE without windows`);
  // A file with windows is a VRPTW, also if it calls itself a CVRP.
  return DIALECTS[type] === CVRP && hasWindows ? VRPTW : DIALECTS[type];
}

import { ACCESS_STEPS } from "../../roads/access/vehicle-network.js";
import { GUIDE_STEPS } from "../../roads/hierarchy/guides.js";
import { SOLVER_STEPS } from "../../solver/index.js";
import { TRAVEL_STEPS } from "../../travel/roads/prepare.js";
import { timesAround } from "../edit/times-around.js";
import { findPath } from "../timing/find-path.js";
import { timeRoutes } from "../timing/time-routes.js";

/** Does nothing but have a thread load its code. */
function wake(_: undefined): void {}

/** Everything that a worker thread can be asked to do. */
const STEPS = {
  ...SOLVER_STEPS,
  ...TRAVEL_STEPS,
  ...ACCESS_STEPS,
  ...GUIDE_STEPS,
  findPath,
  timeRoutes,
  timesAround,
  wake,
} as const;

export type Steps = typeof STEPS;

export interface StepCall {
  name: keyof Steps;
  input: unknown;
}

/** The entry point of a worker thread. */
export default function runStep({ name, input }: StepCall): unknown {
  return (STEPS[name] as (input: unknown) => unknown)(input);
}

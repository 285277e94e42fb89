import type { Command } from "commander";
import { extensionOf, writeText } from "../formats/files.js";
import { planText } from "../formats/plan-text.js";
import { checkCanReport, REPORT_FORMATS, type ReportFormat, reportOf } from "../formats/reports/reports.js";
import { mapGeometryOf } from "../maps/courses.js";
import type { CheckedProblem } from "../model/checked-problem.js";
import { isOnRoads } from "../model/checked-problem.js";
import { InputError } from "../model/errors.js";
import type { Language } from "../model/language.js";
import type { Plan } from "../model/plan.js";
import type { RoadSource } from "../roads/road-source.js";
import { languageOption } from "./flags.js";
import { type OutputFlags, yields } from "./output.js";
import { notify, warn } from "./terminal.js";

export interface PlanOutputFlags extends OutputFlags {
  vehicle?: string;
  language?: Language;
}

/** Gives a command that ends in a plan its action, which writes any report through `withReport`. */
export function yieldsPlan<Parameters extends unknown[]>(
  command: Command,
  action: (...parameters: Parameters) => Promise<Plan>,
): void {
  command.option("--vehicle <name>", "with --out: only this vehicle's route sheet or map");
  command.addOption(languageOption("with --out: of an HTML report"));
  yields(command, { txt: planText }, action, REPORT_FORMATS);
}

/** Makes a plan and writes the report that `--out` names, while the roads that a map needs are still at hand. */
export async function withReport(
  day: CheckedProblem,
  { out = "", vehicle, language }: PlanOutputFlags,
  roads: RoadSource,
  makePlan: () => Promise<Plan>,
): Promise<Plan> {
  const format = extensionOf(out) as ReportFormat;
  if (vehicle !== undefined && !REPORT_FORMATS.includes(format))
    throw new InputError(`--vehicle goes with --out and one of: ${REPORT_FORMATS.join(", ")}`);
  checkCanReport(format, isOnRoads(day));
  const plan = await makePlan();
  for (const warning of plan.warnings) warn(warning);
  if (!REPORT_FORMATS.includes(format)) return plan;
  await writeText(
    out,
    await reportOf(plan, format, vehicle, async (part) => mapGeometryOf(part, await roads()), language),
  );
  notify(`Wrote ${out}`);
  return plan;
}

import { type Command, InvalidArgumentError } from "commander";
import { planText } from "../formats/plan-text.js";
import { formatDuration, formatKilometres, textTable } from "../formats/text-table.js";
import { checkProblem } from "../model/check-problem.js";
import { InputError } from "../model/errors.js";
import type { Costs, Problem } from "../model/problem.js";
import { type Comparison, type Contenders, compareWithAverages } from "../planning/studies/compare.js";
import { type DepotStudy, studyDepots } from "../planning/studies/depots.js";
import { numberFrom } from "./flags.js";
import { yields } from "./output.js";
import { checkedProblemFrom, type ProblemFlags, problemFrom, withOptions, withProblem } from "./problem-flags.js";
import { type SearchFlags, searchInTerminal, withSearch } from "./searching.js";

interface DepotFlags extends ProblemFlags, SearchFlags {
  fixedCosts?: Map<string, number>;
  perHour?: number;
  perKm?: number;
}

const TITLES: Contenders<string> = {
  averageAsPlanned: "average speeds, as planned",
  averageAsDriven: "average speeds, as driven",
  timeDependent: "time-dependent",
};

export function register(program: Command): void {
  const study = program
    .command("study")
    .description("answer a question that takes several plans; the limits hold for each");
  const about = (name: string, description: string): Command =>
    withProblem(withSearch(study.command(name).description(description)));

  yields(
    about("compare", "what a plan on average speeds comes to in the real traffic"),
    { txt: comparisonText },
    async (path: string, flags: ProblemFlags & SearchFlags) => {
      const day = await checkedProblemFrom(path, flags);
      return searchInTerminal(day, flags, (...means) => compareWithAverages(day, ...means));
    },
  );

  const depots = about("depots", "which of the problem's depots to open")
    .option("--fixed-costs <pairs>", "per depot, in place of its fixedCost, such as north=400,south=250", parseCosts)
    .option("--per-hour <cost>", "what every vehicle costs an hour", numberFrom(0))
    .option("--per-km <cost>", "and a kilometre", numberFrom(0));
  yields(depots, { txt: depotsText }, async (path: string, flags: DepotFlags) => {
    const problem = withCosts(withOptions(await problemFrom(path, flags), flags), flags);
    return searchInTerminal({ ...checkProblem(problem, { subject: path }), objective: "cost" }, flags, (...means) =>
      studyDepots(problem, ...means),
    );
  });
}

function parseCosts(text: string): Map<string, number> {
  const pairs = text.split(",").map((pair) => pair.split("="));
  if (pairs.some((pair) => pair.length !== 2)) throw new InvalidArgumentError("Write it as north=400,south=250.");
  return new Map(pairs.map(([id, cost]) => [id.trim(), numberFrom(0)(cost)]));
}

function withCosts(problem: Problem, { fixedCosts = new Map(), perHour, perKm }: DepotFlags): Problem {
  const unknown = [...fixedCosts.keys()].find((id) => !problem.depots.some((depot) => String(depot.id) === id));
  if (unknown !== undefined)
    throw new InputError(`--fixed-costs names "${unknown}", and the problem has no such depot`);
  const priced = (costs: Costs = {}): Costs => ({
    ...costs,
    perHour: perHour ?? costs.perHour,
    perKm: perKm ?? costs.perKm,
  });
  return {
    ...problem,
    depots: problem.depots.map((depot) => ({
      ...depot,
      fixedCost: fixedCosts.get(String(depot.id)) ?? depot.fixedCost,
    })),
    vehicles: problem.vehicles.map((vehicle) => ({ ...vehicle, costs: priced(vehicle.costs) })),
  };
}

function comparisonText({ figures }: Comparison): string {
  const rows = Object.entries(figures).map(
    ([name, { vehicles, unassigned, lateOrders, lateSeconds, durationSeconds, distanceMeters }]) => [
      TITLES[name as keyof typeof TITLES],
      ...[vehicles, unassigned, lateOrders].map(String),
      formatDuration(lateSeconds),
      (durationSeconds / 3600).toFixed(2),
      formatKilometres(distanceMeters),
    ],
  );
  return textTable(
    [["plan", "vehicles", "unassigned", "late orders", "late in all", "hours", "km"], ...rows],
    [1, 2, 3, 4, 5, 6],
  );
}

function depotsText({ plan, rounds, open, cost, fixedCost, routeCost, agrees }: DepotStudy): string {
  const rows = rounds.map((round) => [
    round.open.join(", "),
    round.estimatedCost.toFixed(2),
    round.cost.toFixed(2),
    String(round.unassigned),
  ]);
  return [
    planText(plan),
    textTable([["open", "estimate", "routed", "unassigned"], ...rows], [1, 2, 3]),
    textTable([
      [
        `Open ${open.join(", ")}: ${cost.toFixed(2)}, of which ${fixedCost.toFixed(2)} for depots and ${routeCost.toFixed(2)} for routes.`,
      ],
    ]) + (agrees ? "" : "The study ended while another choice still looked promising.\n"),
  ].join("\n");
}

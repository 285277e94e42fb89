import { inScratchFolder } from "../../src/formats/files.js";
import type { VroomAnswer } from "../../src/formats/vroom/answer.js";
import type { VroomRequest } from "../../src/formats/vroom/request.js";
import { range, sum } from "../../src/util/arrays.js";
import { markdownTable, mean, percent } from "../table.js";
import { faultsInAnswer, fieldsOf } from "./checker.js";
import { inPlanMode, mixedRequest } from "./requests.js";
import { askSpits, type Outcome, startVroom } from "./solvers.js";

const REQUESTS: number = 200;
const SOLVERS: string[] = ["Spits", "VROOM"];

interface Trial {
  seed: number;
  request: VroomRequest;
  outcomes: Outcome[];
  answers: VroomAnswer[];
}

/** Both solvers work at once, on a core each. Prints what either refuses, and returns the trials that both answer. */
function trialsOf(requestFor: (seed: number) => VroomRequest): Promise<Trial[]> {
  return inScratchFolder(async (folder) => {
    const vroom = startVroom(folder);
    const trials: Trial[] = [];
    for (const seed of range(1, REQUESTS + 1)) {
      const request = requestFor(seed);
      const outcomes = await Promise.all([vroom.ask(request), askSpits(request)]).then((both) => both.reverse());
      for (const [at, outcome] of outcomes.entries())
        if (!outcome.answer) console.log(`${SOLVERS[at]} refuses request ${seed}: ${outcome.error}`);
      const answers = outcomes.flatMap(({ answer }) => answer ?? []);
      if (answers.length === 2) trials.push({ seed, request, outcomes, answers });
    }
    vroom.stop();
    const [own, theirs] = [0, 1].map((at) => new Set(trials.flatMap(({ answers }) => [...fieldsOf(answers[at])])));
    const only = (one: Set<string>, other: Set<string>): string =>
      [...one].filter((field) => !other.has(field)).join(", ") || "none";
    console.log(
      `Both answer ${trials.length} of ${REQUESTS}. Fields that only VROOM gives: ${only(theirs, own)}. Only Spits: ${only(own, theirs)}.\n`,
    );
    return trials;
  });
}

/** Requests of 30 to 200 tasks, with a limit of one second and one thread. */
export async function solvingMode(): Promise<void> {
  const trials = await trialsOf((seed) => ({ ...mixedRequest(seed, 30 + 10 * (seed % 18)), options: { l: 1, t: 1 } }));
  const rows = SOLVERS.map((name, at) => {
    const invalid = trials.filter(({ seed, request, answers }) => {
      const [fault] = faultsInAnswer(request, answers[at]);
      if (fault) console.log(`${name}, request ${seed}, ${fault}`);
      return fault;
    });
    const all = (key: "priority" | "unassigned" | "cost"): number[] =>
      trials.map(({ answers }) => answers[at].summary[key]);
    const seconds = mean(trials.map(({ outcomes }) => outcomes[at].seconds));
    return [
      name,
      trials.length - invalid.length,
      sum(all("priority")),
      sum(all("unassigned")),
      mean(all("cost")).toFixed(0),
      `${seconds.toFixed(2)} s`,
    ];
  });
  console.log(
    markdownTable([
      ["solver", "valid answers", "priority served", "tasks left out", "mean cost", "mean time"],
      ...rows,
    ]),
  );
  const summaries = trials.map(({ answers }) => answers.map(({ summary }) => summary));
  const leads = summaries.map(([own, theirs]) =>
    Math.sign(own.priority - theirs.priority || theirs.unassigned - own.unassigned),
  );
  const gaps = summaries.filter((_, at) => leads[at] === 0).map(([own, theirs]) => own.cost / theirs.cost - 1);
  console.log(
    `By priority and then by tasks, Spits serves more in ${leads.filter((lead) => lead > 0).length} requests and less in ${leads.filter((lead) => lead < 0).length}.`,
    `In the other ${gaps.length} its cost differs by ${percent(mean(gaps))} on average, and by ${percent(Math.max(...gaps))} at worst.`,
  );
}

/** Routes that were dealt out at random. Several schedules may miss the windows by equally little, so it compares totals. */
export async function planMode(): Promise<void> {
  const trials = await trialsOf((seed) => inPlanMode(mixedRequest(seed, 20), seed));
  type Summary = VroomAnswer["summary"];
  const isTimed = ({ duration }: Summary["violations"][number]): boolean => duration !== undefined;
  const figures: Record<string, (summary: Summary) => number> = {
    "seconds outside windows": ({ violations }) => sum(violations.map(({ duration = 0 }) => duration)),
    "other kinds of violation": ({ violations }) => violations.filter((violation) => !isTimed(violation)).length,
    cost: ({ cost }) => cost,
    driving: ({ duration }) => duration,
    "set-up and service": ({ setup, service }) => setup + service,
  };
  const rows = Object.entries(figures).map(([name, figureOf]) => {
    const pairs = trials.map(({ answers }) => answers.map(({ summary }) => figureOf(summary)));
    const alike = pairs.filter(([own, theirs]) => Math.abs(own - theirs) <= 0.005 * theirs);
    return [name, sum(pairs.map(([own]) => own)), sum(pairs.map(([, theirs]) => theirs)), alike.length];
  });
  console.log(markdownTable([["in all", ...SOLVERS, "requests within 0.5%"], ...rows]));
}

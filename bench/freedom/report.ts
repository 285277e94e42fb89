import { markdownTable, mean, percent } from "../table.js";
import type { Change } from "./change.js";

/** One trial on one seed. It has no change if Spits failed. */
export interface Finding {
  trial: string;
  seed: number;
  change?: Change;
}

/** A smaller rise of the value is rounding. */
const TOLERANCE: number = 1e-6;
/** No freedom should ever cost more than this. */
const MOST_LOSS: number = 0.03;
const SEEDS_SHOWN: number = 5;
/** From bad to worse. */
const GRAVITY: Change["in"][] = ["value", "vehicles", "orders"];

/** A table for the freedoms, and one for the two trials in which nothing at all may be lost. */
export function freedomTables(findings: Finding[], trials: string[]): string {
  const of = (trial: string): Finding[] => findings.filter((finding) => finding.trial === trial);
  const labels: Record<string, string> = {
    planted: "a planted day leaves an order out",
    replan: "a replan with no news is worse",
  };
  const freedoms = trials.filter((trial) => !labels[trial]).map((trial) => [trial, ...freedomCells(of(trial))]);
  const promises = trials
    .filter((trial) => labels[trial])
    .map((trial) => [labels[trial], `${worseOf(of(trial)).length} of ${of(trial).length}`, worstSeeds(of(trial))]);
  const header = [
    ...["freedom", "days", "days compared", "mean change", "mean loss", "worst change", `over ${100 * MOST_LOSS}%`],
    ...["more / fewer vehicles", "fewer / more orders", "worst seeds"],
  ];
  const failed = findings.filter(({ change }) => !change).map(({ trial, seed }) => `${trial} ${seed}`);
  return [
    freedoms.length > 0 && markdownTable([header, ...freedoms]),
    promises.length > 0 && markdownTable([["fault", "days", "worst seeds"], ...promises]),
    failed.length > 0 && `Spits failed on: ${failed.join(", ")}\n`,
  ]
    .filter(Boolean)
    .join("\n");
}

/** The mean loss counts a gain as zero, so that days on which a freedom pays do not hide those on which it hurts. */
function freedomCells(findings: Finding[]): (string | number)[] {
  const changesIn = (what: Change["in"]): number[] =>
    findings.flatMap(({ change }) => (change?.in === what ? [change.by] : []));
  const worseAndBetter = (changes: number[]): string =>
    `${changes.filter((by) => by > 0).length} / ${changes.filter((by) => by < 0).length}`;
  const values = changesIn("value");
  return [
    findings.length,
    values.length,
    percent(mean(values)),
    percent(mean(values.map((by) => Math.max(0, by)))),
    percent(Math.max(...values)),
    values.filter((by) => by > MOST_LOSS).length,
    worseAndBetter(changesIn("vehicles")),
    worseAndBetter(changesIn("orders")),
    worstSeeds(findings),
  ];
}

/** The worst first. */
function worseOf(findings: Finding[]): (Change & { seed: number })[] {
  return findings
    .flatMap(({ seed, change }) => (change && change.by > TOLERANCE ? [{ ...change, seed }] : []))
    .sort((a, b) => GRAVITY.indexOf(b.in) - GRAVITY.indexOf(a.in) || b.by - a.by || a.seed - b.seed);
}

function worstSeeds(findings: Finding[]): string {
  return worseOf(findings)
    .slice(0, SEEDS_SHOWN)
    .map((worse) => `${worse.seed} (${describeChange(worse)})`)
    .join(", ");
}

export function describeChange(change: Change): string {
  if (change.in === "value") return percent(change.by);
  return `${change.in === "orders" ? "unassigned" : "vehicles"} ${change.by < 0 ? "" : "+"}${change.by}`;
}

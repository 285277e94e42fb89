/** The quick benchmark's tables. Each takes the contests by family. */
import { sum } from "../../src/util/arrays.js";
import { markdownTable, mean, percent } from "../table.js";
import type { Contest, Score } from "./contest.js";

/** Each cell has the working tree's figure and then the commit's. */
export function qualityTable(families: Map<string, Contest[]>): string {
  const rows = [...families].map(([family, contests]) => {
    // Means are over the cases that both builds solved, so that the two can be compared.
    const solved = contests.filter(({ scores }) => scores.every(({ value }) => !Number.isNaN(value)));
    const total = (figure: (score: Score) => number): string =>
      both((side) => sum(contests.map(({ scores }) => figure(scores[side]))));
    const gap = (side: number): string =>
      percent(mean(solved.map(({ scores, bestValue }) => scores[side].value / (bestValue ?? scores[1].value) - 1)));
    const bestVehicles = sum(contests.map((each) => each.bestVehicles ?? 0));
    return [
      family,
      solved.length === contests.length ? contests.length : `${solved.length} of ${contests.length}`,
      total(({ vehicles }) => vehicles) + (bestVehicles > 0 ? ` (best known ${bestVehicles})` : ""),
      total(({ unassigned }) => unassigned),
      total(({ fault }) => (fault ? 1 : 0)),
      both(gap),
      contests.some(({ bestValue }) => bestValue) ? "best known" : "commit",
      speeds(contests),
    ];
  });
  return markdownTable([
    ["family", "cases compared", "vehicles", "unassigned", "not valid", "mean gap", "gap to", "iterations a second"],
    ...rows,
  ]);
}

export function isIdentical({ scores: [own, other] }: Contest): boolean {
  return own.fingerprint !== "" && own.fingerprint === other.fingerprint;
}

export function identityTable(families: Map<string, Contest[]>): string {
  const rows = [...families].map(([family, contests]) => {
    const different = contests.filter((each) => !isIdentical(each)).map(({ name }) => name);
    return [
      family,
      `${contests.length - different.length} of ${contests.length}`,
      different.join(", "),
      speeds(contests),
    ];
  });
  return markdownTable([["family", "identical plans", "different", "iterations a second"], ...rows]);
}

/** One case on one line, to show progress. */
export function lineOf({ name, scores }: Contest): string {
  const text = ({ fault, unassigned, value, vehicles }: Score): string =>
    unassigned > 0 ? `${unassigned} unassigned` : (fault ?? `${value.toFixed(1)} (${vehicles})`);
  return `${name}: ${both((side) => text(scores[side]))}`;
}

/** A geometric mean, so that small cases with their many iterations do not drown large ones. */
function speeds(contests: Contest[]): string {
  const timed = contests.filter(({ scores }) => scores.every(({ iterationsPerSecond }) => iterationsPerSecond > 0));
  if (timed.length === 0) return "-";
  return both((side) =>
    Math.exp(mean(timed.map(({ scores }) => Math.log(scores[side].iterationsPerSecond)))).toFixed(0),
  );
}

function both(figureOf: (side: number) => string | number): string {
  return `${figureOf(0)} / ${figureOf(1)}`;
}

import { sum } from "../../src/util/arrays.js";
import { markdownTable, mean, percent } from "../table.js";
import { labelOf, type Result, type Suite } from "./suites.js";

/** One entrant's results, each with its gap. A plan that breaks a rule has none. */
export interface Standing {
  label: string;
  results: (Result & { gap: number; bestRoutes?: number })[];
  meanGap: number;
}

export function standingsOf(
  { against, objective }: Suite,
  results: Result[],
  best: Map<string, Record<string, number>>,
): Standing[] {
  const referenceFor = (instance: string): number | undefined =>
    "column" in against
      ? best.get(instance)?.[against.column]
      : results.find((result) => result.instance === instance && result.solver === against.peer && !result.fault)
          ?.value;
  const sorted = results.toSorted(
    (a, b) =>
      a.solver.localeCompare(b.solver) ||
      (a.commit ?? "").localeCompare(b.commit ?? "") ||
      a.threads - b.threads ||
      a.seconds - b.seconds,
  );
  return [...new Set(sorted.map(labelOf))].map((label) => {
    const own = sorted
      .filter((result) => labelOf(result) === label)
      .map((result) => ({
        ...result,
        gap: result.fault ? Number.NaN : result.value / (referenceFor(result.instance) ?? Number.NaN) - 1,
        bestRoutes: objective.startsWith("vehicles") ? best.get(result.instance)?.fewest_vehicles : undefined,
      }));
    return { label, results: own, meanGap: mean(gapsOf(own)) };
  });
}

function gapsOf(results: Standing["results"]): number[] {
  return results.map(({ gap }) => gap).filter((gap) => !Number.isNaN(gap));
}

/** The number of routes, beside that of the best known plans where vehicles come first. */
function routesIn(results: Standing["results"]): string {
  const [routes, best] = [sum(results.map((each) => each.routes)), sum(results.map((each) => each.bestRoutes ?? 0))];
  return best > 0 ? `${routes}, best known ${best}` : String(routes);
}

export function summaryTable(standings: Standing[]): string {
  return markdownTable([
    ["solver", "valid plans", "mean gap", "worst gap", "mean value", "routes", "mean time", "peak memory"],
    ...standings.map(({ label, results, meanGap }) => {
      const valid = results.filter(({ fault }) => !fault);
      return [
        label,
        `${valid.length} of ${results.length}`,
        percent(meanGap),
        percent(Math.max(...gapsOf(results))),
        valid.length > 0 ? mean(valid.map(({ value }) => value)).toFixed(1) : "-",
        routesIn(valid),
        `${mean(results.map(({ tookSeconds }) => tookSeconds)).toFixed(1)} s`,
        `${Math.max(...results.map(({ peakMegabytes }) => peakMegabytes)).toFixed(0)} MB`,
      ];
    }),
  ]);
}

/** A row per instance: each entrant's value, routes and gap. */
export function instanceTable(standings: Standing[]): string {
  const instances = [...new Set(standings.flatMap(({ results }) => results.map(({ instance }) => instance)))].sort();
  const cell = (result?: Standing["results"][number]): string => {
    if (result?.fault) return `no valid plan: ${result.fault}`;
    return result ? `${result.value.toFixed(1)} (${routesIn([result])}) ${percent(result.gap)}` : "";
  };
  return markdownTable([
    ["instance", ...standings.map(({ label }) => label)],
    ...instances.map((name) => [
      name,
      ...standings.map(({ results }) => cell(results.find(({ instance }) => instance === name))),
    ]),
  ]);
}

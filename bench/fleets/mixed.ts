import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { inScratchFolder } from "../../src/formats/files.js";
import { evaluate, type Problem, plan } from "../../src/index.js";
import { packagePath } from "../../src/package-path.js";
import { range } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { Started } from "../processes.js";
import { python } from "../solvers/processes.js";
import { markdownTable, mean, percent } from "../table.js";

const HOUR: number = 3600;

/** 200 orders in 80 by 80 km at 54 km/h, with vans and trucks at three depots and up to three trips each. */
function mixedProblem(seed: number): Problem {
  const random = new Random(seed);
  const towns = range(0, 8).map(() => [80_000 * random.fraction(), 80_000 * random.fraction()]);
  const points = range(0, 203).map((at) =>
    at < 3 || random.chance(0.5)
      ? [0, 0].map(() => 80_000 * random.fraction())
      : random.pick(towns).map((centre) => centre + 8000 * random.fraction()),
  );
  const distances = points.map(([x, y]) => points.map(([toX, toY]) => Math.ceil(1.2 * Math.hypot(x - toX, y - toY))));
  const kinds = [
    { id: "van", count: 6, capacity: 60, costs: { fixed: 80, perHour: 36, perKm: 0.3 } },
    { id: "truck", count: 3, capacity: 150, costs: { fixed: 160, perHour: 36, perKm: 0.6 } },
  ];
  return {
    objective: "cost",
    depots: range(0, 3).map((index) => ({ id: `depot ${index}`, location: { index }, loadSeconds: 1200 })),
    vehicles: range(0, 3).flatMap((at) =>
      kinds.map((kind) => ({
        ...kind,
        id: `${kind.id} ${at}`,
        depot: `depot ${at}`,
        maxTrips: 3,
        shift: [6 * HOUR, 18 * HOUR],
      })),
    ),
    orders: range(3, 203).map((index) => {
      const hours = random.pick([2, 4, 9]);
      const opens = 8 + random.below(10 - hours);
      return {
        id: index,
        location: { index },
        delivery: 2 + random.below(19),
        serviceSeconds: 600,
        windows: [[HOUR * opens, HOUR * (opens + hours)]],
      };
    }),
    travel: {
      kind: "matrix",
      zoneStarts: [0],
      distances,
      durations: [distances.map((row) => row.map((meters) => Math.ceil(meters / 15)))],
    },
    options: { timeLimitSeconds: 20, threads: 1 },
  };
}

/** Both solvers run at once, on a core each. Both plans are valued from their sequences, at their best starts. */
export function mixedFleets(): Promise<void> {
  return inScratchFolder(async (folder) => {
    const rows: (string | number)[][] = [];
    const gaps: number[] = [];
    for (const seed of range(1, 7)) {
      const [problem, file] = [mixedProblem(seed), join(folder, "problem.json")];
      writeFileSync(file, JSON.stringify(problem));
      const peer = new Started(python(), [packagePath("bench", "fleets", "run_pyvrp.py"), file]);
      const own = await plan(problem);
      if ((await peer.ended) !== 0) throw new Error(peer.stderr);
      const [spits, pyvrp] = await Promise.all(
        [own, JSON.parse(peer.stdout)].map((routes) => evaluate(problem, routes, { start: "best" })),
      );
      gaps.push(spits.summary.cost / pyvrp.summary.cost - 1);
      const cells = [spits, pyvrp].map(
        ({ summary, violations, unassigned }) =>
          `${summary.cost.toFixed(0)} (${summary.vehicles}, ${summary.trips})${violations.length + unassigned.length > 0 ? ", not valid" : ""}`,
      );
      rows.push([seed, ...cells, percent(gaps[gaps.length - 1])]);
    }
    console.log(
      markdownTable([
        ["seed", "Spits: cost (vehicles, trips)", "PyVRP", "gap"],
        ...rows,
        ["mean", "", "", percent(mean(gaps))],
      ]),
    );
  });
}

/** What the quick benchmark runs. The time limits add up to under eight minutes, and the rest goes to reading. */
import type { Problem } from "../../src/index.js";
import type { Benchmark } from "../benchmark.js";
import { mixedFleetDay, ordinaryDay, packedDay } from "../generated/days.js";
import { withParcels, withSoftWindows } from "../generated/freedoms.js";
import { bestKnown, filesOf, nameOf, readBenchmark } from "../instances.js";
import { problemFor } from "../solvers/spits-problem.js";
import { SUITES } from "../solvers/suites.js";

export interface Case {
  name: string;
  problem: Problem;
  /** For a public instance: what its plans are rechecked against, and the best known figures if there are any. */
  benchmark?: Benchmark;
  bestValue?: number;
  bestVehicles?: number;
}

export interface QuickFamily {
  /** The time limit for each case. */
  seconds: number;
  /** One at a time, since a large one takes much memory. */
  cases(data: string): AsyncIterable<Case>;
}

/** The instances of a suite whose names match. */
function published(suite: string, seconds: number, names: RegExp = /./): QuickFamily {
  const { family, objective, against } = SUITES[suite];
  return {
    seconds,
    async *cases(data) {
      const best = bestKnown(data, family);
      for (const file of filesOf(data, family, SUITES[suite].names).filter((each) =>
        names.test(nameOf(family, each)),
      )) {
        const benchmark = readBenchmark(family, file);
        const row = best.get(benchmark.name);
        yield {
          name: benchmark.name,
          problem: await problemFor({ family, file, objective }, benchmark),
          benchmark,
          bestValue: "column" in against ? row?.[against.column] : undefined,
          bestVehicles: row?.fewest_vehicles,
        };
      }
    },
  };
}

/** A day of each size. */
function generated(
  seconds: number,
  sizes: number[],
  dayOf: (seed: number, orderCount: number) => Problem,
): QuickFamily {
  return {
    seconds,
    async *cases() {
      for (const [at, size] of sizes.entries()) yield { name: `${size} orders`, problem: dayOf(at + 1, size) };
    },
  };
}

export const FAMILIES: Record<string, QuickFamily> = {
  dabia: published("dabia", 3),
  // Mostly the instances whose smallest fleet is hard to reach.
  solomon: published("solomon-vehicles", 4, /^(C104|R10[479]|R112|R20[47]|R211|RC10[156]|RC202)$/i),
  homberger: published("homberger-vehicles", 15),
  lera: published("lera", 10),
  fleets: published("fleets", 8),
  packed: generated(12, [200, 400, 1000], packedDay),
  mixed: generated(6, [60, 150, 250, 400], mixedFleetDay),
  parcels: generated(6, [50, 100, 150, 250], (seed, orderCount) =>
    withParcels(ordinaryDay(seed, { orderCount }), seed),
  ),
  soft: generated(5, [50, 100, 150, 250], (seed, orderCount) =>
    withSoftWindows(ordinaryDay(seed, { orderCount, objective: "cost", allDayShare: 0.1 }), seed),
  ),
};

import type { Objective } from "../../src/index.js";
import type { Family } from "../instances.js";

export interface Entrant {
  solver: "Spits" | "Kayros" | "PyVRP" | "VROOM";
  /** For Spits as it was at a commit: the short hash. Without it, Spits is the working tree. */
  commit?: string;
  threads: 1 | 2;
  seconds: number;
  /** For a solver whose search does not depend on its limit: earlier moments at which its best plan counts too. */
  marks?: number[];
}

export interface Suite {
  family: Family;
  /** Which of its files, if not all. */
  names?: RegExp;
  objective: Objective;
  /** What gaps are measured against: a column of `best.csv`, or a peer in the same run. */
  against: { column: string } | { peer: Entrant["solver"] };
  entrants: Entrant[];
}

function spits(threads: 1 | 2, ...limits: number[]): Entrant[] {
  return limits.map((seconds) => ({ solver: "Spits", threads, seconds }));
}

export const SUITES: Record<string, Suite> = {
  dabia: {
    family: "dabia",
    objective: "duration",
    against: { column: "best_duration" },
    entrants: [
      { solver: "Kayros", threads: 1, seconds: 30, marks: [1, 3, 10] },
      ...spits(1, 1, 3, 10),
      ...spits(2, 1, 3, 10),
    ],
  },
  lera: {
    family: "lera",
    objective: "duration",
    against: { peer: "Kayros" },
    entrants: [{ solver: "Kayros", threads: 1, seconds: 60 }, ...spits(1, 60), ...spits(2, 60)],
  },
  "solomon-vehicles": {
    family: "solomon",
    objective: "vehicles-then-distance",
    against: { column: "distance_at_fewest_vehicles" },
    entrants: spits(2, 15),
  },
  "solomon-distance": {
    family: "solomon",
    objective: "distance",
    against: { peer: "PyVRP" },
    entrants: [
      { solver: "PyVRP", threads: 1, seconds: 10 },
      { solver: "VROOM", threads: 1, seconds: 10 },
      ...spits(1, 10),
      ...spits(2, 10),
    ],
  },
  homberger: {
    family: "homberger-1000",
    objective: "distance",
    against: { peer: "PyVRP" },
    entrants: [{ solver: "PyVRP", threads: 1, seconds: 60 }, ...spits(1, 60), ...spits(2, 60)],
  },
  "homberger-vehicles": {
    family: "homberger-1000",
    objective: "vehicles-then-distance",
    against: { column: "distance_at_fewest_vehicles" },
    entrants: spits(2, 60),
  },
  fleets: {
    family: "fleets",
    names: /^(HFVRP|MDVRPTW|SDVRPTW)-/,
    // In the files that give no costs, a plan's cost is its distance.
    objective: "cost",
    against: { column: "best_cost" },
    entrants: [{ solver: "PyVRP", threads: 1, seconds: 20 }, ...spits(1, 20)],
  },
  "releases-and-prizes": {
    family: "fleets",
    names: /^(MTVRPTWR|PCVRPTW)-/,
    objective: "cost",
    against: { column: "best_cost" },
    entrants: [{ solver: "PyVRP", threads: 1, seconds: 20 }, ...spits(1, 20)],
  },
  "li-lim-100": {
    family: "li-lim",
    names: /^[a-z]+\d{3}\./,
    objective: "vehicles-then-distance",
    against: { column: "distance_at_fewest_vehicles" },
    entrants: [{ solver: "VROOM", threads: 1, seconds: 10 }, ...spits(1, 10), ...spits(2, 10)],
  },
  "li-lim-1000": {
    family: "li-lim",
    names: /_10_/,
    objective: "vehicles-then-distance",
    against: { column: "distance_at_fewest_vehicles" },
    entrants: [{ solver: "VROOM", threads: 2, seconds: 60 }, ...spits(2, 60)],
  },
};

export function labelOf({ solver, commit, threads, seconds }: Entrant): string {
  return `${solver}${commit ? ` ${commit}` : ""}, ${threads} thread${threads > 1 ? "s" : ""}, ${seconds} s`;
}

/** What a solver's process is asked to do. */
export interface Job extends Entrant {
  family: Family;
  file: string;
  objective: Objective;
}

/** What it answers: sequences of node numbers without the depots at their ends, for each mark and last for the limit. */
export interface Answer {
  plans: number[][][];
  /** For a fleet whose vehicles differ: the position of each route's kind of vehicle. */
  kinds?: number[];
  tookSeconds: number;
  peakMegabytes: number;
}

/** One rechecked plan. */
export interface Result extends Entrant, Omit<Answer, "plans" | "kinds"> {
  instance: string;
  routes: number;
  value: number;
  /** The first rule that the plan breaks, if any. */
  fault?: string;
}

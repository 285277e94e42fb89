import { type Options, type Problem, readProblem } from "../../src/index.js";
import { packagePath } from "../../src/package-path.js";
import { inWorkshop, type Workshop } from "../parts.js";
import { succeed } from "../processes.js";

const DAY: Problem = await readProblem(packagePath("examples", "thesis-day.json"));

export function exampleDay(options: Options): Problem {
  return { ...DAY, options };
}

/** A private Neo4j with the example network and its speeds. */
export function withExample(work: (workshop: Workshop) => Promise<void>): Promise<void> {
  return inWorkshop(async (workshop) => {
    await succeed(["network", "import", packagePath("examples", "schematic-randstad.csv")], workshop.environment);
    await succeed(["speeds", "simulate"], workshop.environment);
    await work(workshop);
  });
}

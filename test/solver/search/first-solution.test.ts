import { expect, test } from "vitest";
import { loadNetwork, readProblem } from "../../../src/index.js";
import { THIS_THREAD } from "../../../src/planning/workers/pool.js";
import { costOf, solve } from "../../../src/solver/index.js";
import { afterIterations, instanceFor, taskFor } from "../../support/instances.js";

test("on roads, a construction is improved even if the time is up before the search begins", async () => {
  const { roads } = await loadNetwork("examples/schematic-randstad.csv", {
    speeds: "examples/schematic-randstad-speeds.csv",
  });
  const instance = await instanceFor(
    { ...(await readProblem("examples/thesis-day.json")), objective: "duration" },
    roads,
  );
  const constructed = [];
  const run = async (name, input) => {
    const output = await THIS_THREAD.run(name, input);
    if (name === "construct") constructed.push(costOf(output));
    return output;
  };
  const stopping = { ...afterIterations(Infinity), pacedBy: "time", deadline: 0 };
  const { best } = await solve("auto", taskFor(instance, 0, { run, stopping }));
  expect(costOf(best)).toBeLessThan(constructed[0]);
});

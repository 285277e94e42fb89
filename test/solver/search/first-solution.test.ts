import { expect, test } from "vitest";
import { plantedDay } from "../../../bench/generated/planted.js";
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

test("the search by absences waits for as long as a descent finds room for more requests", async () => {
  const descents = [];
  let hasSearched = false;
  const run = async (name, input) => {
    const output = await THIS_THREAD.run(name, input);
    hasSearched ||= name === "searchByAbsences";
    const isDescent =
      name === "anneal" && !hasSearched && input.progress?.[0] === 0 && input.cooling.temperatures[0] === 0.2;
    if (isDescent) descents.push(input.solution.unassigned.length);
    return output;
  };
  await solve("auto", taskFor(await instanceFor(plantedDay(3, 160).problem), 1000, { run }));
  const lanes = 2;
  expect(descents.length).toBeGreaterThan(lanes);
  expect(descents.at(-1) + descents.at(-2)).toBeLessThan(descents[0] + descents[1]);
});

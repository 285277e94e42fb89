import { expect, test } from "vitest";
import { ordinaryDay } from "../../../bench/generated/days.js";
import { THIS_THREAD } from "../../../src/planning/workers/pool.js";
import { search } from "../../support/instances.js";

test("time for several runs gives hot waves and then warm ones, each with a recombination", async () => {
  const steps = [];
  const run = (name, input) => {
    const step = input.gatherBelow === undefined ? name : `wave from ${input.cooling.temperatures[0]}`;
    if (steps.at(-1) !== step) steps.push(step);
    return THIS_THREAD.run(name, input);
  };
  await search(ordinaryDay(1, { orderCount: 20, objective: "distance", sizes: ["van"], rules: {} }), 27_000, { run });
  const waves = steps.slice(steps.indexOf("wave from 2"), steps.lastIndexOf("recombine") + 1);
  expect(waves).toEqual([2, 2, 0.9].flatMap((hot) => [`wave from ${hot}`, "recombine"]));
});

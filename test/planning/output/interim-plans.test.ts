import { expect, test } from "vitest";
import { plan } from "../../../src/index.js";
import { times } from "../../support/generate.js";
import { plane } from "../../support/instances.js";

test("with no time for a plan in between, the listener gets the final one, once", async () => {
  const orders = times(30, (at) => ({ at: [at % 6, at % 5] }));
  const shown = [];
  const final = await plan(plane({}, orders, { options: { timeLimitSeconds: 0.001 } }), {
    onPlan: (each) => shown.push(each),
  });
  expect(shown.length).toBe(1);
  expect(shown[0]).toBe(final);
});

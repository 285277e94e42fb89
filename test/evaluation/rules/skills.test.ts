import { expect, test } from "vitest";
import { plane, routeFor } from "../../support/instances.js";
import { broken, KEPT, verdictsOn } from "../../support/rules.js";

const problem = plane({ skills: ["cold"] }, [
  { at: 1, skills: ["cold"] },
  { at: 2, skills: ["cold", "lift", "adr"] },
]);

test("a vehicle needs every skill of its requests", async () => {
  expect([await verdictsOn(problem, [1]), await verdictsOn(problem, [1, 2])]).toEqual([
    KEPT,
    broken(["2", "skills", 2]),
  ]);
});

test("the search does not offer it a request that it lacks one for", async () => {
  const { route } = await routeFor(problem, []);
  expect([...route.vehicle.isBarredFrom]).toEqual([0, 1]);
});

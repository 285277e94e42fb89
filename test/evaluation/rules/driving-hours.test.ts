import { expect, test } from "vitest";
import { HOUR, plane, routeFor } from "../../support/instances.js";
import { broken, KEPT, verdictsOn } from "../../support/rules.js";

const problem = plane({ drivingRules: "eu" }, [{ at: 4.5 }, { at: -1 }]);

test("four and a half hours out and back is the most", async () => {
  expect(await verdictsOn(problem, [1])).toEqual(KEPT);
  expect(await verdictsOn(problem, [1, 2])).toEqual(broken(["depot", "driving", 2 * HOUR]));
});

test("only a route that needs a break asks for a trial", async () => {
  const { route } = await routeFor(problem, []);
  const judge = (hours) => route.vehicle.constraints[0].judge(route, { drivingSeconds: hours * HOUR, uncertainty: 0 });
  expect([4.5, 4.6, 9, 9.1].map(judge)).toEqual(["yes", "unsure", "unsure", "no"]);
});

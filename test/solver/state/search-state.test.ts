import { expect, test } from "vitest";
import { Recreate } from "../../../src/solver/operators/recreate.js";
import { Ruin } from "../../../src/solver/operators/ruin.js";
import { construct } from "../../../src/solver/search/construction.js";
import { setUp } from "../../../src/solver/search/step.js";
import { costOf, servedBy, spareVehicles } from "../../../src/solver/solution.js";
import { forSeeds } from "../../support/generate.js";
import { inputFor, instanceFor, kitFor, mixedOnMatrix, plane, solutionFor, stopsOf } from "../../support/instances.js";

const OFTEN = Object.fromEntries(
  ["tailExchange", "routeSplit", "routeRemoval", "routeMerge", "vehicleChange", "vehicleSwap", "reloadMove"].map(
    (name) => [`operators.${name}`, 0.13],
  ),
);

test("after any change, a rollback restores everything and a commit keeps the books right", () =>
  forSeeds(25, async (die) => {
    const instance = await instanceFor(mixedOnMatrix(die, 24));
    const first = construct(inputFor(instance, solutionFor(instance, [])));
    const kit = setUp(inputFor(instance, first, { params: OFTEN }), die.pick([Infinity, 5]));
    const { state } = kit;
    const [ruin, recreate] = [new Ruin(kit), new Recreate(kit)];
    const snapshot = () => ({
      solution: state.toSolution(),
      slots: [...state.slotOf],
      counts: [state.routeCount, state.overloadedRoutes],
      spare: instance.vehicles.map(({ type }) => state.hasSpare(type)),
    });
    for (let turn = 0; turn < 60; turn++) {
      const [before, penalty] = [snapshot(), state.penalty()];
      const removal = ruin.around(die.pick(state.requests));
      recreate.prepare(removal);
      state.unassigned = [...state.unassigned, ...removal.removed.filter((request) => !recreate.place(request, true))];
      const change = state.exactChange();
      if (change === Infinity || die.chance(0.5)) {
        state.rollback();
        expect([snapshot(), state.penalty()]).toEqual([before, penalty]);
        continue;
      }
      const penaltyChange = state.penaltyChange();
      state.commit();
      const { solution, counts, spare } = snapshot();
      const overloads = state.routes.map((route) => route.weightedOverload).filter(Boolean);
      expect([...servedBy(instance, solution.routes), ...solution.unassigned].sort((a, b) => a - b)).toEqual([
        ...instance.wanted,
      ]);
      expect(costOf(solution)).toBeCloseTo(costOf(before.solution) + change, 6);
      expect(penalty + penaltyChange).toBeCloseTo(
        overloads.reduce((total, overload) => total + 5 * overload, 0),
        6,
      );
      expect([counts, spare]).toEqual([
        [solution.routes.length, overloads.length],
        spareVehicles(instance, solution.routes).map((left) => left > 0),
      ]);
      expect(Math.min(...spareVehicles(instance, solution.routes))).toBeGreaterThanOrEqual(0);
    }
  }));

test("an exchange of tails that would overload a route is undone", async () => {
  const { state } = await kitFor(
    plane(
      { capacity: 2 },
      [1, 2, 3, 4].map((at) => ({ at, delivery: 1 })),
    ),
    [
      [1, 2],
      [3, 4],
    ],
  );
  for (const slot of [0, 1]) state.edit(slot);
  expect([state.exchangeTails(0, 2, 1, 1), stopsOf(state)]).toEqual([
    false,
    [
      [1, 2],
      [3, 4],
    ],
  ]);
  expect([state.exchangeTails(0, 1, 1, 1), stopsOf(state)]).toEqual([
    true,
    [
      [1, 4],
      [3, 2],
    ],
  ]);
});

import { expect, test } from "vitest";
import { ordinaryDay } from "../../../bench/generated/days.js";
import { findCrossings } from "../../../src/solver/operators/crossings.js";
import { Context } from "../../../src/solver/state/context.js";
import { instanceFor, routeIn, search } from "../../support/instances.js";

/** Builds both new routes for every pair of cuts. */
function byTrial(context, route, other) {
  const [stops, otherStops] = [route.between(), other.between()];
  const crossings = [];
  for (let cut = 0; cut <= stops.length; cut++) {
    for (let otherCut = 0; otherCut <= otherStops.length; otherCut++) {
      const first = routeIn(context, [...stops.slice(0, cut), ...otherStops.slice(otherCut)]);
      const second = routeIn(context, [...otherStops.slice(0, otherCut), ...stops.slice(cut)]);
      const isNew = cut + otherCut > 0 && cut + otherCut < stops.length + otherStops.length;
      const cost = first.meters + second.meters - route.meters - other.meters;
      if (isNew && first.isFeasible && second.isFeasible) crossings.push({ cut, otherCut, cost });
    }
  }
  return crossings.sort((a, b) => a.cost - b.cost);
}

test.each([1, 2, 3])("it finds the cheapest crossings that are on time, on day %i", async (seed) => {
  const day = ordinaryDay(seed, { orderCount: 50, objective: "distance", allDayShare: 0.5, pickupShare: 0, rules: {} });
  const unlimited = { ...day, vehicles: [{ id: "lorry" }] };
  const context = new Context(await instanceFor(unlimited));
  const [route, other] = (await search(unlimited, 100)).best.routes.map(({ stops }) => routeIn(context, stops));
  const all = byTrial(context, route, other);
  const found = (limit, reach, crossings) => findCrossings(route, 3, other, 3, limit, { reach, crossings }).crossings;
  const like = (crossings) => crossings.map((crossing) => ({ ...crossing, cost: expect.closeTo(crossing.cost, 3) }));
  expect(all.length).toBeGreaterThan(3);
  expect(found(Infinity, 99, 3)).toEqual(like(all.slice(0, 3)));
  expect(found((all[1].cost + all[2].cost) / 2, 99, 999)).toEqual(like(all.slice(0, 2)));
  expect(found(Infinity, 2, 999)).toEqual(
    like(all.filter(({ cut, otherCut }) => Math.max(Math.abs(cut - 3), Math.abs(otherCut - 3)) <= 2)),
  );
});

import { expect, test } from "vitest";
import { evaluate } from "../../../src/index.js";
import { construct } from "../../../src/solver/search/construction.js";
import { Context } from "../../../src/solver/state/context.js";
import { forSeeds } from "../../support/generate.js";
import {
  during,
  HOUR,
  inputFor,
  instanceFor,
  mixedOnMatrix,
  plane,
  routeFor,
  routeIn,
  solutionFor,
} from "../../support/instances.js";

async function randomRoutes(die, change = (problem) => problem) {
  const problem = change(mixedOnMatrix(die, 25));
  const instance = await instanceFor(problem);
  const { routes } = construct(inputFor(instance, solutionFor(instance, []), { seed: die.between(1, 99) }));
  return { problem, context: new Context(instance), routes };
}

test("an update after one insertion gives what a whole update gives", () =>
  forSeeds(40, async (die) => {
    const { context, routes } = await randomRoutes(die);
    const figuresOf = (route) =>
      [
        route.isFeasible,
        route.trips,
        route.firstTripEnd,
        route.cost,
        route.meters,
        route.durationSeconds,
        route.load.overload,
        ...route.earliestDeparture.subarray(0, route.size),
        ...route.latestArrival.subarray(0, route.size),
      ].map((value) => Number(value).toFixed(4));
    for (const { stops, vehicleType } of routes) {
      for (const [at, stop] of stops.entries()) {
        const route = routeIn(context, stops.toSpliced(at, 1), vehicleType);
        if (stop < 2 || route.size < stops.length + 1) continue;
        route.insertAndUpdate(at, stop);
        expect(figuresOf(route)).toEqual(figuresOf(routeIn(context, stops, vehicleType)));
      }
    }
  }));

test("the search's cost of a route is never below what an evaluation finds, and on the whole within 1% of it", async () => {
  const totals = [0, 0];
  await forSeeds(20, async (die) => {
    const { problem, routes } = await randomRoutes(die);
    const stopOf = (stop) => (stop < 2 ? { kind: "depot", id: `d${stop}` } : { kind: "order", id: `o${stop - 2}` });
    const exact = await evaluate(problem, {
      routes: routes.map(({ vehicleType, stops }) => ({ vehicleType: `v${vehicleType}`, stops: stops.map(stopOf) })),
    });
    expect(exact.violations).toEqual([]);
    for (const [at, { cost }] of routes.entries())
      expect(cost).toBeGreaterThan(exact.routes[at].summary.cost * (1 - 1e-3));
    totals[0] += routes.reduce((total, { cost }) => total + cost, 0);
    totals[1] += exact.summary.cost;
  });
  expect(totals[0] / totals[1]).toBeLessThan(1.01);
});

test("under changing speeds, the estimate after a removal is on average within 2% of the exact cost", async () => {
  const errors = [];
  const plain = (problem) => ({ ...problem, objective: "duration", vehicles: [{ id: "v" }] });
  // An order with two windows may switch to the other, which is rare and far off. So the mean needs many routes.
  await forSeeds(200, async (die) => {
    const { context, routes } = await randomRoutes(die, plain);
    for (const { stops } of routes.filter((route) => route.stops.length > 3)) {
      const route = routeIn(context, stops);
      route.evaluate();
      route.remove(2, 3);
      route.update();
      if (route.isFeasible) errors.push(Math.abs(route.cost / route.evaluate() - 1));
    }
  });
  expect(errors.length).toBeGreaterThan(300);
  expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(0.02);
});

test("a delay costs lateness at each later stop until a wait absorbs it", async () => {
  const soft = (at, from, to) => ({ at, windows: during(from, to), maxLateSeconds: 9 * HOUR, lateCostPerHour: 10 });
  const { route } = await routeFor(
    plane({}, [soft(1, 0, 1), soft(2, 0, 3), soft(3, 8, 8), soft(4, 0, 9)], { objective: "cost" }),
    [1, 2, 3, 4],
  );
  expect(route.costs.ofArriving(1, 3 * HOUR)).toBeCloseTo(20 + 10);
});

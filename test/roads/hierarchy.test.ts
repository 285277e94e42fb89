import { expect, test } from "vitest";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { CheapestPaths } from "../../src/roads/cheapest-path.js";
import { buildGraph } from "../../src/roads/graph-builder.js";
import { Guides } from "../../src/roads/hierarchy/guides.js";
import { wholePatch } from "../../src/roads/hierarchy/patch.js";
import { Potential } from "../../src/roads/hierarchy/potential.js";
import { Side, separate } from "../../src/roads/hierarchy/separator.js";
import { completeLink } from "../../src/roads/link.js";
import { profileTableOf } from "../../src/roads/network.js";
import { drivingOf } from "../../src/roads/path-cache.js";
import { PathFinder } from "../../src/roads/path-finder.js";
import { junctionPlace } from "../../src/roads/place.js";
import { profileOf, WEEKDAYS } from "../../src/roads/profile.js";
import { Tree } from "../../src/roads/tree.js";
import { DATES, forSeeds, networkOf, randomWorld, times } from "../support/generate.js";
import { guideOf, watchedWorkers, wholeOf } from "../support/guides.js";

/** Streets on a square grid. `has` says which there are, and `pointOf` where each junction is drawn. */
function grid(size, has, { pointOf = (row, column) => [100 * column, 100 * row], oneway = () => 0 } = {}) {
  const cells = times(size * size, (at) => [Math.floor(at / size), at % size]);
  const ends = cells.flatMap(([row, column]) =>
    [
      [row + 1, column],
      [row, column + 1],
    ].flatMap((to) => (Math.max(...to) < size && has(row, column, ...to) ? [[[row, column], to]] : [])),
  );
  return buildGraph(
    ends.map(([from, to], id) =>
      completeLink({
        id: String(id),
        from: String(from),
        to: String(to),
        oneway: oneway(),
        lengthMeters: 100,
        geometry: [...pointOf(...from), ...pointOf(...to)],
      }),
    ),
  );
}

test("a town is cut at its two bridges", () => {
  const graph = grid(20, (row, column, _, toColumn) => column !== 9 || toColumn === 9 || row === 3 || row === 15);
  const sides = separate(wholePatch(graph), graph.junctionPoints);
  expect(sides.filter((side) => side === Side.separator)).toHaveLength(2);
  const crosses = (arc) => sides[graph.arcTail[arc]] === Side.near && sides[graph.arcHead[arc]] === Side.far;
  expect([...graph.arcHead.keys()].filter(crosses)).toEqual([]);
});

test("a potential is the least weight, with islands, one-way streets, and junctions that are all drawn on one line", () =>
  forSeeds(20, async (die) => {
    const pointOf = die.chance(0.3) ? (row, column) => [(row + column) % 2, 0] : undefined;
    const share = die.pick([0.5, 0.8, 1]);
    const graph = grid(die.between(3, 22), () => die.chance(share), { pointOf, oneway: () => Number(die.chance(0.2)) });
    const weights = Float32Array.from(graph.arcHead, () => die.between(0, 50));
    const guides = new Guides(graph, THIS_THREAD.run);
    const network = { key: "", graph, speeds: profileTableOf(graph, new Map()), closures: [] };
    const potential = new Potential((await guideOf(network, DATES[0], 80)).hierarchy, graph);
    const [metric, tree] = [await guides.metricOf(graph, weights), new Tree(graph)];
    for (const forward of [true, false]) {
      const goals = times(2, () => ({ junction: die.between(0, graph.junctionCount - 1), arc: -1, meters: 0 }));
      potential.aim(metric, goals, forward);
      tree.begin(weights, !forward);
      for (const { junction } of goals) tree.addRoot(junction, 0);
      tree.growAll();
      expect(times(graph.junctionCount, (junction) => potential.weightLeft(junction))).toEqual([...tree.seconds]);
    }
  }));

test("a guide changes no time and no price, for any vehicle, on its own day and far from it", () =>
  forSeeds(12, async (die) => {
    const network = await wholeOf(await networkOf(randomWorld(die, { size: 9 })));
    const profile = { maxSpeedKmh: die.pick([33, 80, 125]), speedFactor: die.pick([0.5, 1, 1.6]) };
    const conditions = { network, date: die.pick(DATES), profile };
    const [driving, guides] = [drivingOf(conditions), new Guides(network.graph, THIS_THREAD.run)];
    const rates = { costPerSecond: die.pick([0, 0.01]), costPerMeter: 0.0005, countsTolls: false };
    const guide = await guides.guideFor(conditions);
    const priced = await guides.withPrices(guide, network.graph, rates, profile.speedFactor);
    for (const _ of times(25, String)) {
      const [from, to] = times(2, () => junctionPlace(network.graph, die.between(0, 80)));
      const time = die.pick([-20_000, 0, 0, 0, 400_000]) + 120_000 * die.fraction();
      const [plain, ...guided] = [undefined, guide, priced].map((own) => {
        const finder = new PathFinder(driving, own);
        const cheapest = new CheapestPaths(driving, own, rates).find(from, to, time);
        const meters = cheapest.reduce((total, piece) => total + piece.meters, 0);
        return [finder.forward(from, to, time).arrival, finder.backward(from, to, time).departure, meters];
      });
      for (const figures of guided) expect(figures).toEqual(plain.map((figure) => expect.closeTo(figure, 5)));
    }
  }));

/** A grid on which each street has a speed of its own, and another in the morning rush. */
function rushGrid(die, size) {
  const graph = grid(size, () => true);
  const zone = (start, end, least, most) => ({ days: WEEKDAYS, start, end, value: least + most * die.fraction() });
  const speeds = times(graph.linkCount, (id) => {
    const profile = profileOf([zone(0, 86_400, 40, 30), zone(7 * 3600, 10 * 3600, 5, 30)]);
    return [String(id), { forward: profile, backward: profile }];
  });
  return { key: "", graph, speeds: profileTableOf(graph, new Map(speeds)), closures: [] };
}

test.each([8, 12])("at %i:00 a guided search looks at little more than its path", (hour) =>
  forSeeds(2, async (die) => {
    const network = rushGrid(die, 30);
    const driving = drivingOf({ network, date: DATES[0], profile: { maxSpeedKmh: 80 } });
    const exit = driving.exit.bind(driving);
    let arcsTried = 0;
    driving.exit = (...given) => {
      arcsTried++;
      return exit(...given);
    };
    const [from, to] = [0, 899].map((junction) => junctionPlace(network.graph, junction));
    const { pieces } = new PathFinder(driving, await guideOf(network, DATES[0], 80)).forward(from, to, 3600 * hour);
    expect([pieces.length > 30, arcsTried < 5 * pieces.length]).toEqual([true, true]);
  }),
);

test("another weekday shares the metrics, and new speeds share the hierarchy", () =>
  forSeeds(1, async (die) => {
    const network = rushGrid(die, 8);
    await guideOf(network, "2026-12-15", 80);
    const [again, wednesday, changed] = times(3, () => watchedWorkers());
    await guideOf(network, "2026-12-15", 75, again.run);
    await guideOf(network, "2026-12-16", 80, wednesday.run);
    await guideOf({ ...network, speeds: rushGrid(die, 8).speeds }, "2026-12-15", 80, changed.run);
    expect([again, wednesday, changed].map(({ steps }) => [...new Set(steps)])).toEqual([
      [],
      ["findTrafficStates"],
      ["findTrafficStates", "customize"],
    ]);
  }));

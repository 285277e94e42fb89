import { expect, test } from "vitest";
import { CheapestPaths } from "../../src/roads/cheapest-path.js";
import { arcLabel, findJunction } from "../../src/roads/graph.js";
import { drivingOf } from "../../src/roads/path-cache.js";
import { junctionPlace } from "../../src/roads/place.js";
import { forSeeds, networkOf, randomWorld } from "../support/generate.js";

/** By Bellman and Ford, on the world's own links. */
function shortestFrom({ links }, start, closedId) {
  const meters = { [start]: 0 };
  const arcs = links
    .filter(({ id }) => id !== closedId)
    .flatMap(({ from, to, oneway, length }) => [[from, to, length], ...(oneway ? [] : [[to, from, length]])]);
  for (const _ of links)
    for (const [from, to, length] of arcs)
      meters[to] = Math.min(meters[to] ?? Infinity, (meters[from] ?? Infinity) + length);
  return meters;
}

test("where only distance costs, it finds the shortest path round a closure, also on a map that is not to scale", () =>
  forSeeds(20, async (die) => {
    const world = randomWorld(die);
    if (die.chance(0.5)) for (const link of world.links) link.length = die.between(500, 9000);
    const snapshot = await (await networkOf(world)).roads();
    const open = await snapshot.pull(snapshot.extent);
    const { graph } = open;
    const closed = die.between(0, world.links.length - 1);
    const closures = [...graph.arcMeters.keys()]
      .filter((arc) => arcLabel(graph, arc).slice(0, -1) === `l${closed}`)
      .map((arc) => ({
        arc,
        start: 0,
        end: 4e9,
      }));
    const driving = drivingOf({ network: { ...open, closures }, date: "2026-12-17", profile: { maxSpeedKmh: 80 } });
    const paths = new CheapestPaths(driving, undefined, { costPerSecond: 0, costPerMeter: 1, countsTolls: false });
    const placeOf = (id) => junctionPlace(graph, findJunction(graph, id));
    for (const [goal, meters] of Object.entries(shortestFrom(world, "2_2", `l${closed}`))) {
      expect(
        paths.find(placeOf("2_2"), placeOf(goal), 0)?.reduce((total, piece) => total + piece.meters, 0) ?? Infinity,
      ).toBe(meters);
    }
  }));

import { expect, test } from "vitest";
import { Calendar } from "../../src/model/time.js";
import { Driving } from "../../src/roads/driving.js";
import { buildGraph } from "../../src/roads/graph-builder.js";
import { completeLink } from "../../src/roads/link.js";
import { profileTableOf } from "../../src/roads/network.js";
import { PathFinder } from "../../src/roads/path-finder.js";
import { Tree } from "../../src/roads/tree.js";
import { forSeeds, times } from "../support/generate.js";
import { guideOf } from "../support/guides.js";

/** Mostly dead ends: a random tree of 60 junctions with a few more links, of which some are one-way. */
function sparseGraph(die) {
  const points = times(60, () => [100_000 + die.between(0, 3000), 450_000 + die.between(0, 3000)]);
  const ends = [
    ...times(59, (at) => [at + 1, die.between(0, at)]),
    ...times(8, () => times(2, () => die.between(0, 59))),
  ];
  return buildGraph(
    ends.map(([from, to], id) =>
      completeLink({
        id: String(id),
        from: String(from),
        to: String(to),
        oneway: die.chance(0.1) ? 1 : 0,
        geometry: [...points[from], ...points[to]],
      }),
    ),
  );
}

test("a tree has the least seconds, whether arcs take less than one or many days", () =>
  forSeeds(30, (die) => {
    const graph = sparseGraph(die);
    const seconds = Float32Array.from(graph.arcHead, () => die.fraction() * die.pick([0, 1, 1, 100, 5000, 1e6]));
    const tree = new Tree(graph);
    for (const root of [0, 1]) {
      const least = times(60, (junction) => (junction === root ? 0 : Infinity));
      for (const _ of least) {
        for (const [arc, head] of graph.arcHead.entries())
          least[head] = Math.min(least[head], least[graph.arcTail[arc]] + seconds[arc]);
      }
      tree.begin(seconds, true);
      tree.addRoot(root, 0);
      tree.growAll();
      expect([...tree.seconds]).toEqual(least);
    }
  }));

test("a guide changes no path's time, also from and to a dead end", () =>
  forSeeds(30, async (die) => {
    const graph = sparseGraph(die);
    const network = { key: "", graph, speeds: profileTableOf(graph, new Map()), closures: [] };
    const made = await guideOf(network, "2026-12-17", 80);
    const driving = new Driving(network, new Calendar("2026-12-17"), { maxSpeedKmh: 80 });
    for (const _ of times(20, String)) {
      const [from, to] = times(2, () => ({
        link: die.between(0, graph.linkCount - 1),
        fraction: die.fraction(),
        x: 0,
        y: 0,
      }));
      const [plain, guided] = [undefined, made].map((guide) => {
        const finder = new PathFinder(driving, guide);
        return [finder.forward(from, to, 0)?.arrival ?? -1, finder.backward(from, to, 9000)?.departure ?? -1];
      });
      expect(guided).toEqual(plain.map((time) => expect.closeTo(time, 6)));
    }
  }));

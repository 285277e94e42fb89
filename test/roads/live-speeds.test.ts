import { expect, test } from "vitest";
import { Calendar } from "../../src/model/time.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { directedLinkOf } from "../../src/roads/graph.js";
import { Guides } from "../../src/roads/hierarchy/guides.js";
import { drivingOf } from "../../src/roads/path-cache.js";
import { PathFinder } from "../../src/roads/path-finder.js";
import { junctionPlace } from "../../src/roads/place.js";
import { liveSpeedsOf } from "../../src/traffic/live/forecast.js";
import { withReadings } from "../../src/traffic/live/recent-speeds.js";
import { Readings } from "../../src/traffic/readings.js";
import { DATES, forSeeds, networkOf, randomWorld, times } from "../support/generate.js";
import { wholeOf } from "../support/guides.js";

/** A network on which most arcs were measured at any speed, in some minutes of the hour before `now`. */
async function measuredWorld(die) {
  const usual = await wholeOf(await networkOf(randomWorld(die, { size: 7, spacing: 2500 })));
  const date = die.pick(DATES);
  const now = 60 * die.between(60, 1430);
  const moment = new Calendar(date).epochSeconds + now;
  const sites = times(usual.graph.arcWay.length, (arc) => {
    const readings = new Readings();
    for (const _ of times(die.between(0, 4), String))
      readings.add({ time: moment - 60 * die.between(0, 60), minutes: 1, speedKmh: die.pick([5, 30, 130]), weight: 1 });
    return { id: `link:${arc}`, match: { status: "matched", links: [directedLinkOf(usual.graph, arc)] }, readings };
  });
  const network = { ...usual, live: liveSpeedsOf(usual, withReadings(undefined, sites, moment)) };
  return { now, conditions: { network, date, profile: { maxSpeedKmh: die.pick([60, 125]) } } };
}

test("under live speeds, leaving later never arrives earlier, and timing backward is the inverse", () =>
  forSeeds(10, async (die) => {
    const { now, conditions } = await measuredWorld(die);
    const driving = drivingOf(conditions);
    const { arcMeters } = driving.graph;
    for (const arc of times(20, () => die.between(0, arcMeters.length - 1))) {
      const entries = times(80, (step) => now - 6000 + 150 * step);
      const exits = entries.map((entry) => driving.exit(arc, entry, arcMeters[arc]));
      expect(exits).toEqual(exits.toSorted((a, b) => a - b));
      expect(exits.map((exit) => driving.entry(arc, exit, arcMeters[arc]))).toEqual(
        entries.map((entry) => expect.closeTo(entry, 5)),
      );
    }
  }));

test("the guide of the usual speeds changes no time, though a road may now be faster than usual", () =>
  forSeeds(10, async (die) => {
    const { now, conditions } = await measuredWorld(die);
    const { graph } = conditions.network;
    const guide = await new Guides(graph, THIS_THREAD.run).guideFor(conditions);
    const finders = [undefined, guide].map((own) => new PathFinder(drivingOf(conditions), own));
    for (const _ of times(60, String)) {
      const [from, to] = times(2, () => junctionPlace(graph, die.between(0, 48)));
      const time = now + 12_000 * (die.fraction() - 0.5);
      const [plain, guided] = finders.map((finder) => [
        finder.forward(from, to, time).arrival,
        finder.backward(from, to, time).departure,
      ]);
      expect(guided).toEqual(plain.map((figure) => expect.closeTo(figure, 5)));
    }
  }));

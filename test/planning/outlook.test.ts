import { expect, test } from "vitest";
import { plan } from "../../src/index.js";
import { outlookOf } from "../../src/planning/outlook/outlook.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { carrierDay } from "../support/carriers.js";
import { forSeeds } from "../support/generate.js";

test("while nothing changes, a day of any rules is expected to go as planned, from minute to minute", () =>
  forSeeds(25, async (die) => {
    const { problem, network } = await carrierDay(die, 9, die.chance(0.4));
    const planned = await plan({ ...problem, options: { iterations: 50, threads: 1 } }, { network });
    const arrivals = ({ routes }) =>
      routes.map(({ stops }) => stops.map(({ id, arrival }) => `${id} ${Math.round(arrival / 10)}`));
    const moments = planned.routes.flatMap(({ stops }) =>
      stops.flatMap(({ arrival, departure }) => [arrival + 1, departure + 1]),
    );
    const outlooks = [];
    for (const now of [0, ...moments.filter(() => die.chance(0.3)).sort((a, b) => a - b)]) {
      const state = { now, plannedAt: -3600, reports: [], earlier: outlooks.at(-1) };
      const outlook = await outlookOf({ problem, plan: planned }, state, THIS_THREAD, network?.roads);
      expect(arrivals(outlook)).toEqual(arrivals(planned));
      const causes = outlook.routes.flatMap(({ stops }) => stops.flatMap(({ late }) => late?.cause.kind ?? []));
      expect([causes.filter((kind) => kind !== "planned"), outlook.update.vehicles]).toEqual([[], []]);
      outlooks.push(outlook);
    }
  }));

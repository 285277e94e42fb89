import { expect, test } from "vitest";
import { fastestPath } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { openTravelSource } from "../../src/planning/travel-source/open.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { openTravel } from "../../src/travel/travel-table.js";
import { forSeeds, networkOf, placeIn, randomWorld, times } from "../support/generate.js";

test.each([30, 160])("prepared times of %d stops keep FIFO, invert, and stay near the exact ones", (count) =>
  forSeeds(4, async (die) => {
    const world = randomWorld(die, { size: 7, spacing: 3000 });
    const network = await networkOf(world);
    const sites = times(count, (id) => ({ id, location: placeIn(world, die) }));
    const day = checkProblem({
      date: "2026-12-17",
      depots: [{ ...sites[0], window: ["06:00", "12:00"] }],
      vehicles: [{ id: "truck" }],
      orders: sites.slice(1),
    });
    const travel = openTravel(
      (await (await openTravelSource(day, network.roads, THIS_THREAD, 0)).prepareTables()).tables[0],
    );
    let error = 0;
    for (let sample = 0; sample < 100; sample++) {
      const [from, to, depart] = [die.between(0, 14), die.between(15, 29), die.between(6 * 3600, 10 * 3600)];
      const pair = [day.stops[from].location, day.stops[to].location];
      const arrival = travel.arrival(...pair, depart);
      const exact = await fastestPath(network, {
        from: sites[from].location,
        to: sites[to].location,
        depart,
        date: "2026-12-17",
      });
      expect(travel.arrival(...pair, depart + 30)).toBeGreaterThanOrEqual(arrival);
      expect(travel.latestDeparture(...pair, arrival)).toBeCloseTo(depart, 3);
      error += Math.abs(arrival - exact.arrival) / (exact.arrival - depart + 1);
    }
    expect(error / 100).toBeLessThan(0.01);
  }),
);

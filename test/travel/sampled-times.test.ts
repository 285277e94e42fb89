import { expect, test } from "vitest";
import { Corrections } from "../../src/travel/corrections.js";
import { emptyLowerBounds, LowerBounds } from "../../src/travel/lower-bounds.js";
import { SampledTimes } from "../../src/travel/sampled-times.js";
import { forSeeds, times } from "../support/generate.js";

test("a correction makes a leg no faster than it really is, a relaxation no slower, and both keep FIFO and the other legs", () =>
  forSeeds(100, (die) => {
    const table = {
      kind: "samples",
      departures: Float64Array.from(times(8, (at) => 600 * at)),
      seconds: Float32Array.from(times(32, () => die.between(900, 1400))),
      ...emptyLowerBounds(2),
    };
    const travel = new SampledTimes(table);
    const otherLeg = travel.arrival(1, 0, 2000);
    const [departure, seconds] = [die.between(0, 5000), die.pick([die.between(550, 850), die.between(1500, 4000)])];
    const isSlower = seconds > 1400;
    new Corrections(table)[isSlower ? "slowDown" : "speedUp"](0, 1, departure, departure + seconds);
    const error = travel.arrival(0, 1, departure) - departure - seconds;
    expect(isSlower ? error : -error).toBeGreaterThanOrEqual(0);
    const arrivals = times(60, (step) => travel.arrival(0, 1, 100 * step));
    expect(arrivals.every((arrival, step) => step === 0 || arrival >= arrivals[step - 1] - 1e-2)).toBe(true);
    expect(travel.arrival(1, 0, 2000)).toBe(otherLeg);
    expect(new LowerBounds(table).secondsInto(1, 0)).toBeLessThanOrEqual(seconds);
  }));

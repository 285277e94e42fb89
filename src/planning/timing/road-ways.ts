import type { Rates } from "../../roads/cheapest-path.js";
import type { Driving } from "../../roads/driving.js";
import { drive, tollAlong } from "../../roads/path-finder.js";
import type { Piece } from "../../roads/place.js";
import { sum } from "../../util/arrays.js";
import { describePath } from "./find-path.js";
import type { Way } from "./legs.js";

/** A path over many links bends too often to list, so starts are tried at these steps. */
const STEP_SECONDS: number = 900;

/** One path, driven at any time. With `rates`, it also has a price. */
export function wayAlong(driving: Driving, pieces: Piece[], rates: Rates | undefined, leavesDepot: boolean): Way {
  const meters = sum(pieces.map((piece) => piece.meters));
  const arrival = (departure: number): number =>
    departure === Infinity ? departure : drive(driving, pieces, departure);
  return {
    arrival,
    latestDeparture: (time) =>
      Number.isFinite(time)
        ? pieces.reduceRight((exit, piece) => driving.entry(piece.arc, exit, piece.meters), time)
        : time,
    nextBreakpoint: (departure) => (leavesDepot ? STEP_SECONDS * (Math.floor(departure / STEP_SECONDS) + 1) : Infinity),
    price: rates && ((departure) => rates.costPerMeter * meters + tollAlong(driving, pieces, departure)),
    describe: (departure) => describePath(driving, { departure, arrival: arrival(departure), pieces }),
  };
}

import type { Period } from "../../model/plan.js";
import type { Driving } from "../../roads/driving.js";
import { drive } from "../../roads/path-finder.js";
import type { Piece } from "../../roads/place.js";
import { describePath } from "./find-path.js";
import type { TimedLeg } from "./timetable.js";

/** Halving a link so often leaves no metre in doubt. */
const HALVINGS: number = 52;

/** A leg on which the vehicle stands still during some periods, wherever it then is. */
export function pathWithPauses(
  driving: Driving,
  pieces: Piece[],
  departure: number,
  pauses: readonly Period[],
): TimedLeg {
  const plain = describePath(driving, { departure, arrival: drive(driving, pieces, departure), pieces });
  if (pauses.length === 0) return plain;
  const { arrival, toll } = driveWithPauses(driving, pieces, departure, pauses);
  return { ...plain, arrival, ...(plain.toll !== undefined && { toll }) };
}

export function driveWithPauses(
  driving: Driving,
  pieces: Piece[],
  departure: number,
  pauses: readonly Period[],
): { arrival: number; toll: number } {
  let [time, toll, next] = [departure, 0, 0];
  for (const { arc, meters } of pieces) {
    let left = meters;
    for (; next < pauses.length && driving.exit(arc, time, left) > pauses[next].start; next++) {
      const done = metersBy(driving, arc, time, left, pauses[next].start);
      toll += driving.toll(arc, driving.exit(arc, time, done), done);
      [time, left] = [pauses[next].end, left - done];
    }
    time = driving.exit(arc, time, left);
    toll += driving.toll(arc, time, left);
  }
  return { arrival: Math.max(time, pauses[pauses.length - 1].end), toll };
}

/** How many of these metres are behind a vehicle at a moment. */
function metersBy(driving: Driving, arc: number, entry: number, meters: number, moment: number): number {
  let [done, undone] = [0, meters];
  for (let turn = 0; turn < HALVINGS; turn++) {
    const middle = (done + undone) / 2;
    if (driving.exit(arc, entry, middle) <= moment) done = middle;
    else undone = middle;
  }
  return done;
}

/**
 * Three streets that run east, two of them 30 m apart, each of six stretches. Every release cuts them into links anew,
 * draws each either way round, and deals the same few ids out again. What lies on a stretch is known by its position.
 */
import { times } from "./generate.js";

const [STRETCHES, METERS, WEST] = [6, 200, 100_000];
const NORTHINGS = [450_000, 450_030, 450_500];

export function randomRelease({ chance, between }) {
  const ids = times(NORTHINGS.length * STRETCHES, (id) => `r${id}`);
  const rows = NORTHINGS.flatMap((y, street) => {
    const cuts = times(STRETCHES + 1, (cut) => cut).filter((cut) => cut % STRETCHES === 0 || chance(0.55));
    const shift = between(0, 2);
    return cuts.slice(1).map((cut, before) => {
      const ends = chance(0.5) ? [cuts[before], cut] : [cut, cuts[before]];
      const [id] = ids.splice(between(0, ids.length - 1), 1);
      return [
        id,
        ...ends.map((end) => `${street}_${end}`),
        50,
        ...ends.flatMap((end) => [WEST + METERS * end, y + shift]),
      ];
    });
  });
  return ["id,from,to,speed_kmh,from_x,from_y,to_x,to_y", ...rows].join("\n");
}

/** The numbers of the stretches that a link lies on. */
export function stretchesOf({ geometry: [fromX, y, toX] }) {
  const street = NORTHINGS.findIndex((northing) => Math.abs(northing - y) < 10);
  const [first, last] = [fromX, toX].map((x) => Math.round((x - WEST) / METERS)).sort((a, b) => a - b);
  return times(last - first, (at) => STRETCHES * street + first + at);
}

export const overlaps = (link, stretches) => stretchesOf(link).some((stretch) => stretches.includes(stretch));

/** The direction of a link in which it is driven to the east, or to the west. */
export const directionTo = ({ geometry: [fromX, , toX] }, isEast) => (toX > fromX === isEast ? "forward" : "backward");

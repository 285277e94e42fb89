/** How long a deviation from the usual travel time lasts. */

/** A measurement has no effect left after this many minutes. */
export const FADE_MINUTES: number = 75;

/**
 * By minutes since the measurement: the power to which a delay, as a multiple of the usual travel time, is raised. The
 * values up to 45 minutes are fitted to six weeks of Amsterdam's motorways. From there they are brought down to 0.
 */
const POWERS: [minutes: number, power: number][] = [
  [0, 1],
  [6, 0.92],
  [16, 0.76],
  [30, 0.58],
  [45, 0.43],
  [60, 0.2],
  [FADE_MINUTES, 0],
];
/** A usual jam that stays away is more lasting than an unusual one that comes. */
const FASTER_LASTS: number = 2;

/** What is expected to be left of a travel time that was `ratio` times the usual one, so many minutes later. */
export function faded(ratio: number, minutes: number): number {
  if (minutes >= FADE_MINUTES) return 1;
  if (minutes <= 0) return ratio;
  const next = POWERS.findIndex(([at]) => at >= minutes);
  const [[from, before], [to, after]] = [POWERS[next - 1], POWERS[next]];
  const power = before + ((after - before) * (minutes - from)) / (to - from);
  return ratio ** (ratio < 1 ? Math.min(1, FASTER_LASTS * power) : power);
}

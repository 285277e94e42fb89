import { range } from "../../util/arrays.js";

const SCAN_STEPS: number = 144;
const ZOOM_STEPS: number = 8;
/** A start must win by more than this to replace a rounder one. */
export const LEAST_GAIN_SECONDS: number = 1e-4;

/** Scans a range of starts, then closes in on the lowest point. Closures make jumps, so it assumes no smoothness. */
export function scanForMinimum(secondsAt: (start: number) => number, from: number, to: number, guess: number): number {
  let best = { start: guess, seconds: secondsAt(guess) };
  const scan = (low: number, high: number, steps: number, gain: number): void => {
    for (const step of range(0, steps + 1)) {
      const start = step === steps ? high : low + ((high - low) * step) / steps;
      const seconds = secondsAt(start);
      if (seconds < best.seconds - gain) best = { start, seconds };
    }
  };
  scan(from, to, SCAN_STEPS, LEAST_GAIN_SECONDS);
  for (let width = (to - from) / SCAN_STEPS; width > LEAST_GAIN_SECONDS; width /= ZOOM_STEPS / 2) {
    scan(Math.max(from, best.start - width), Math.min(to, best.start + width), ZOOM_STEPS, LEAST_GAIN_SECONDS / 10);
  }
  return best.start;
}

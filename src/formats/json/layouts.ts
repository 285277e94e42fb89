/**
 * The layout of an object is its keys in their order, here as a hash. Node makes a class for each layout that it has not
 * met, which takes a hundred times as long as parsing a key otherwise does. This follows which layouts it would know.
 */
import { randomInt } from "node:crypto";
import { seedOf } from "../../util/random.js";

/** It differs from run to run, so that no body can be written whose layouts all have one hash. */
export const EMPTY_LAYOUT: number = randomInt(2 ** 30);

/** Node keeps no class for an object with many more keys. */
const MOST_KEYS: number = 100;
/** Nor does it keep many more ways to go on from one layout. */
const MOST_NEXT_KEYS: number = 1000;

export function layoutWith(layout: number, key: string): number {
  // The quote ends the key, so that "ab" differs from "a" and then "b".
  return seedOf('"', seedOf(key, layout));
}

export class Layouts {
  /** For each known layout, how many known ones have one key more. */
  private readonly nextKeys: Map<number, number> = new Map([[EMPTY_LAYOUT, 0]]);

  /** Whether the step from one layout to the next has been made before. It is remembered if Node would. */
  isUsual(before: number, after: number, keysBefore: number): boolean {
    if (this.nextKeys.has(after)) return true;
    const others = this.nextKeys.get(before) ?? MOST_NEXT_KEYS;
    if (others < MOST_NEXT_KEYS && keysBefore < MOST_KEYS) this.nextKeys.set(before, others + 1).set(after, 0);
    return false;
  }
}

import { sharedArray } from "../util/shared-memory.js";

/** The members of group `g` are `items[first[g]]` up to `items[first[g + 1]]`. */
export interface Groups {
  first: Int32Array;
  items: Int32Array;
}

/** Sorts the numbers from 0 by their groups, in a stable counting sort. */
export function groupNumbers(groupOf: ArrayLike<number>, groupCount: number): Groups {
  const first = sharedArray(Int32Array, groupCount + 1);
  for (let number = 0; number < groupOf.length; number++) first[groupOf[number] + 1]++;
  for (let group = 0; group < groupCount; group++) first[group + 1] += first[group];
  const next = first.slice();
  const items = sharedArray(Int32Array, groupOf.length);
  for (let number = 0; number < groupOf.length; number++) items[next[groupOf[number]]++] = number;
  return { first, items };
}

import { sharedArray } from "../../util/shared-memory.js";
import { ROUND_DOWN } from "../lower-bounds.js";

/** The data behind `LegIndex`, in shared memory. Only this file knows its layout. */
export interface LegIndexData {
  /** The hash table of the legs from location `l` runs from `firstSlot[l]` up to `firstSlot[l + 1]`. Its size is a power of two. */
  firstSlot: Int32Array;
  /** By location: how many more legs its hash table takes. */
  room: Int32Array;
  slots: Int32Array;
}

/** A slot's four numbers lie together, so that one look at memory finds a leg and its bounds. The key is its end plus one. */
const KEY: number = 0;
const LEG: number = 1;
const METERS: number = 2;
const SECONDS: number = 3;
const FIGURES: number = 4;
const EMPTY: number = 0;
/** A hash table is at most so full when the day is prepared, and when corrections have added to it. */
const FILL: { prepared: number; most: number } = { prepared: 0.5, most: 0.875 };

export const NO_SLOT: number = -1;

/** `legCounts` has the number of legs from each location. */
export function emptyLegIndex(legCounts: number[]): LegIndexData {
  const firstSlot = sharedArray(Int32Array, legCounts.length + 1);
  const room = sharedArray(Int32Array, legCounts.length);
  for (const [location, count] of legCounts.entries()) {
    firstSlot[location + 1] = firstSlot[location] + slotsFor(count);
    room[location] = Math.floor(FILL.most * slotsFor(count));
  }
  return { firstSlot, room, slots: sharedArray(Int32Array, FIGURES * firstSlot[legCounts.length]) };
}

export function legIndexBytes(legCount: number): number {
  return FIGURES * Int32Array.BYTES_PER_ELEMENT * slotsFor(legCount);
}

function slotsFor(legCount: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(1, legCount) / FILL.prepared));
}

/** Finds the legs that have samples of their own, with their length and their least time. */
export class LegIndex {
  private readonly firstSlot: Int32Array;
  private readonly room: Int32Array;
  private readonly integers: Int32Array;
  private readonly floats: Float32Array;

  constructor({ firstSlot, room, slots }: LegIndexData) {
    this.firstSlot = firstSlot;
    this.room = room;
    this.integers = slots;
    this.floats = new Float32Array(slots.buffer);
  }

  slotOf(from: number, to: number): number {
    const slot = this.probe(from, to);
    return this.integers[slot + KEY] === EMPTY ? NO_SLOT : slot;
  }

  legIn(slot: number): number {
    return this.integers[slot + LEG];
  }

  metersIn(slot: number): number {
    return this.floats[slot + METERS];
  }

  secondsIn(slot: number): number {
    return this.floats[slot + SECONDS];
  }

  forEachFrom(from: number, visit: (to: number, slot: number) => void): void {
    const { firstSlot, integers } = this;
    for (let slot = FIGURES * firstSlot[from]; slot < FIGURES * firstSlot[from + 1]; slot += FIGURES)
      if (integers[slot + KEY] !== EMPTY) visit(integers[slot + KEY] - 1, slot);
  }

  endsFrom(from: number): number[] {
    const ends: number[] = [];
    this.forEachFrom(from, (to) => ends.push(to));
    return ends;
  }

  hasRoom(from: number): boolean {
    return this.room[from] > 0;
  }

  /** Only one thread may write the legs from a location. Others may read meanwhile, since the key is written last. */
  set(from: number, to: number, leg: number, meters: number, leastSeconds: number): void {
    const slot = this.probe(from, to);
    if (this.integers[slot + KEY] === EMPTY) this.room[from]--;
    this.integers[slot + LEG] = leg;
    this.floats[slot + METERS] = meters;
    this.floats[slot + SECONDS] = leastSeconds * ROUND_DOWN;
    Atomics.store(this.integers, slot + KEY, to + 1);
  }

  /** The slot that holds a leg, or the empty one where it would go. */
  private probe(from: number, to: number): number {
    const { integers } = this;
    const first = this.firstSlot[from];
    const mask = this.firstSlot[from + 1] - first - 1;
    for (let at = Math.imul(to, 0x9e3779b1) >>> 14; ; at++) {
      const slot = FIGURES * (first + (at & mask));
      const key = integers[slot + KEY];
      if (key === to + 1 || key === EMPTY) return slot;
    }
  }
}

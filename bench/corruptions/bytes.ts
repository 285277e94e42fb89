/** Damage that knows nothing of a format. */
import type { Random } from "../../src/util/random.js";

export type Damage = (bytes: Buffer, random: Random) => Buffer;

const EXTREME_INTEGERS: number[] = [0, 1, 2, 0x7f, 0xff, 0xffff, 2 ** 24, 2 ** 30, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
const EXTREME_FLOATS: number[] = [Number.NaN, Infinity, -Infinity, 0, 1e308, -1e308, 5e-324, 9e6, 9e7, 90, -180];
export const EXTREME_TEXTS: string[] = [
  ...["", " ", "0", "-1", "0.5", "90", "-180", "1e9", "1e15", "1e308", "-1e308", "1e999", "NaN", "4294967296", "x"],
  ...[
    "null",
    "true",
    "{}",
    "[]",
    '{"toString":1}',
    "__proto__",
    "constructor",
    "A0",
    "XFD1048576",
    "A1:A1048576",
    "A:B",
  ],
  ...[
    "0000-01-01T00:00:00Z",
    "9999-12-31T23:59:59-23:59",
    "9999-12-31T23:59:59",
    "24:00:00",
    "EPSG:4978",
    "+proj=x",
    "\ud800",
    "\uffff",
    "\0",
  ],
  "9".repeat(400),
  "1 ".repeat(150_000),
];

export function spliced(bytes: Buffer, from: number, to: number, ...parts: Buffer[]): Buffer {
  return Buffer.concat([bytes.subarray(0, from), ...parts, bytes.subarray(to)]);
}

/** Near a byte that is not 0, since most of a database's page is empty. */
function placeIn(bytes: Buffer, random: Random): number {
  let at = random.below(bytes.length);
  for (let tries = 0; tries < 200 && bytes[at] === 0; tries++) at = random.below(bytes.length);
  return Math.max(0, at - random.below(4));
}

function overwritten(bytes: Buffer, random: Random, part: Buffer): Buffer {
  const copy = Buffer.from(bytes);
  part.copy(copy, placeIn(bytes, random));
  return copy;
}

/** Puts an extreme text in the place of one match. */
export function withExtremeText(bytes: Buffer, random: Random, pattern: RegExp): Buffer {
  const matches = [...bytes.toString("latin1").matchAll(pattern)];
  if (matches.length === 0) return bytes;
  const { index, 0: found } = random.pick(matches);
  return spliced(bytes, index, index + found.length, Buffer.from(random.pick(EXTREME_TEXTS)));
}

const DAMAGES: Damage[] = [
  function flipBit(bytes, random) {
    const [copy, at] = [Buffer.from(bytes), placeIn(bytes, random)];
    copy[at] ^= 1 << random.below(8);
    return copy;
  },
  function cut(bytes, random) {
    const from = placeIn(bytes, random);
    return spliced(bytes, from, random.chance(0.5) ? bytes.length : from + 1 + random.below(40));
  },
  function splice(bytes, random) {
    const [from, to] = [placeIn(bytes, random), placeIn(bytes, random)];
    const part = bytes.subarray(from, from + 1 + random.below(64));
    return spliced(bytes, to, to + (random.chance(0.5) ? part.length : 0), part);
  },
  function extremeInteger(bytes, random) {
    const part = Buffer.from(Uint32Array.of(random.pick(EXTREME_INTEGERS)).buffer).subarray(
      0,
      random.pick([1, 2, 4, 4]),
    );
    return overwritten(bytes, random, random.chance(0.3) ? part.reverse() : part);
  },
  function extremeFloat(bytes, random) {
    return overwritten(bytes, random, Buffer.from(Float64Array.of(random.pick(EXTREME_FLOATS)).buffer));
  },
  function extremeVarint(bytes, random) {
    return overwritten(bytes, random, Buffer.from([...Buffer.alloc(1 + random.below(10), 0xff), random.below(16)]));
  },
  function extremeNumber(bytes, random) {
    return withExtremeText(bytes, random, /\d[\d.]*/g);
  },
];

export const damageBytes: Damage = (bytes, random) => random.pick(DAMAGES)(bytes, random);

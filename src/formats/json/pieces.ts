/** A large value as pieces of JSON, each of which is parsed in a few milliseconds, and the value from its pieces again. */
import { setImmediate as nextTurn } from "node:timers/promises";

type Container = Record<string, unknown> | unknown[];

/** Some entries to add to the list or object at this path. */
type Piece = [path: string[], entries: Container];

const VALUES_PER_PIECE: number = 20_000;

function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null;
}

/** The number of values in it. A list is counted no further than fits a piece. */
function sizeOf(value: unknown): number {
  let size = 1;
  if (Array.isArray(value))
    for (let at = 0; at < value.length && size <= VALUES_PER_PIECE; ) size += sizeOf(value[at++]);
  else if (isContainer(value)) for (const key in value) size += sizeOf((value as Record<string, unknown>)[key]);
  return size;
}

/** An entry that is too large for a piece goes as an empty one, which the next pieces fill. */
function* split(container: Container, path: string[]): Generator<Piece> {
  const keys = Array.isArray(container) ? undefined : Object.keys(container);
  const values = Object.values(container);
  let [first, size] = [0, 0];
  for (const [at, value] of values.entries()) {
    const own = sizeOf(value);
    size += own;
    if (size <= VALUES_PER_PIECE && at < values.length - 1) continue;
    const entries = values.slice(first, at + 1);
    const isLarge = own > VALUES_PER_PIECE;
    if (isLarge) entries[at - first] = Array.isArray(value) ? [] : {};
    yield [path, keys ? Object.fromEntries(entries.map((entry, step) => [keys[first + step], entry])) : entries];
    if (isLarge) yield* split(value as Container, [...path, keys?.[at] ?? String(at)]);
    [first, size] = [at + 1, 0];
  }
}

export function piecesOf(value: unknown): Uint8Array[] {
  return Array.from(split([value], []), (piece) => new TextEncoder().encode(JSON.stringify(piece)));
}

/** Lets other work go on between the pieces. */
export async function joinPieces(pieces: Uint8Array[]): Promise<unknown> {
  const root: unknown[] = [];
  for (const bytes of pieces) {
    const [path, entries]: Piece = JSON.parse(new TextDecoder().decode(bytes));
    const target = path.reduce<Container>((within, key) => Reflect.get(within, key), root);
    if (Array.isArray(target)) target.push(...(entries as unknown[]));
    // An assignment would take the key "__proto__" for the prototype.
    else Object.defineProperties(target, Object.getOwnPropertyDescriptors(entries as object));
    await nextTurn();
  }
  return root[0];
}

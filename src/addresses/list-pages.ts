/** Sorts the entries of a list into towns and streets, and writes its pages. */

import { groupBy } from "../util/arrays.js";
import { FIELDS, type ListBuilder, type StreetPiece } from "./list-builder.js";
import {
  type HousesPage,
  type ListSummary,
  PAGE_KEYS,
  type PostcodesPage,
  type StoredHouses,
  type StreetRef,
  streetLine,
  type TownsPage,
} from "./pages.js";
import { districtOf, streetKey } from "./spelling.js";

export type Page = [key: string, json: string];

const HOUSES_PER_PAGE: number = 200;

class Centre {
  count: number = 0;
  private x: number = 0;
  private y: number = 0;

  add(x: number, y: number): void {
    this.count++;
    this.x += x;
    this.y += y;
  }

  get point(): [x: number, y: number] {
    return [Math.round(this.x / this.count), Math.round(this.y / this.count)];
  }
}

interface Postcode {
  centre: Centre;
  town: number;
  streets: StreetRef[];
}

export class PageWriter {
  /** It is complete once all pages have been taken. */
  readonly summary: ListSummary;
  private readonly entries: ListBuilder;
  /** The entries of piece `p` are `order[firstEntry[p]]` up to `order[firstEntry[p + 1]]`. */
  private readonly firstEntry: Int32Array;
  private readonly order: Int32Array;
  private readonly postcodes: Map<string, Postcode> = new Map();
  private readonly names: Map<string, StreetRef[]> = new Map();
  private houses: { page: HousesPage; number: number; count: number } = { page: {}, number: 0, count: 0 };

  constructor(entries: ListBuilder) {
    this.entries = entries;
    this.summary = { crs: entries.crs, houses: 0, streets: 0, postcodes: 0, towns: 0 };
    this.firstEntry = new Int32Array(entries.pieces.length + 1);
    this.order = new Int32Array(entries.count);
    for (let entry = 0; entry < entries.count; entry++) this.firstEntry[entries.read(entry, FIELDS.piece) + 1]++;
    for (let piece = 0; piece < entries.pieces.length; piece++) this.firstEntry[piece + 1] += this.firstEntry[piece];
    const next = this.firstEntry.slice();
    for (let entry = 0; entry < entries.count; entry++) this.order[next[entries.read(entry, FIELDS.piece)]++] = entry;
  }

  *pages(): Generator<Page> {
    const towns: TownsPage = [];
    for (const pieces of townsOf(this.entries.pieces)) yield* this.pagesOfTown(pieces, towns);
    yield this.closeHouses();
    yield [PAGE_KEYS.towns, JSON.stringify(towns)];
    for (const [key, own] of groupBy(this.postcodes, ([postcode]) => PAGE_KEYS.postcodes(postcode))) {
      const page: PostcodesPage = Object.fromEntries(
        own.map(([postcode, { centre, town, streets }]) => [postcode, [...centre.point, town, streets]]),
      );
      yield [key, JSON.stringify(page)];
    }
    for (const [key, page] of groupBy(this.names, ([name]) => PAGE_KEYS.names(name))) yield [key, JSON.stringify(page)];
    this.summary.towns = towns.filter(([name]) => name !== "").length;
    this.summary.postcodes = this.entries.postcodes.texts.length - 1;
  }

  private *pagesOfTown(pieces: number[], towns: TownsPage): Generator<Page> {
    const { entries } = this;
    const [town, centre, streets]: [number, Centre, string[]] = [towns.length, new Centre(), []];
    // A piece without a name is a street of its own.
    const byKey = groupBy(pieces, (piece) => streetKey(entries.pieces[piece].street) || piece);
    const nameOf = (key: string | number): string => (typeof key === "string" ? key : "");
    for (const [key, own] of [...byKey].sort(
      ([a], [b]) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)),
    )) {
      const members = own.flatMap((piece) => [
        ...this.order.subarray(this.firstEntry[piece], this.firstEntry[piece + 1]),
      ]);
      const houses = members.filter((entry) => entries.read(entry, FIELDS.number) >= 0);
      const ref: StreetRef | undefined =
        typeof key === "string" || houses.length > 0 ? [town, streets.length] : undefined;
      for (const entry of members) {
        centre.add(entries.read(entry, FIELDS.x), entries.read(entry, FIELDS.y));
        this.addToPostcode(entry, town, ref);
      }
      if (!ref) continue;
      const [x, y] = this.middleOf(members);
      const name = nameOf(key);
      const housesPage = houses.length > 0 ? this.houses.number : -1;
      streets.push(streetLine({ key: name, name: entries.pieces[own[0]].street, x, y, housesPage }));
      if (name !== "") this.addName(name, ref);
      if (houses.length > 0) this.houses.page[ref.join()] = this.stored(houses, x, y);
      if (this.houses.count >= HOUSES_PER_PAGE) yield this.closeHouses();
    }
    towns.push([entries.pieces[pieces[0]].town, ...centre.point, centre.count]);
    if (streets.length > 0) yield [PAGE_KEYS.streets(town), JSON.stringify(streets.join(""))];
  }

  private addName(name: string, ref: StreetRef): void {
    this.summary.streets++;
    if (!this.names.get(name)?.push(ref)) this.names.set(name, [ref]);
  }

  private addToPostcode(entry: number, town: number, ref: StreetRef | undefined): void {
    const { entries } = this;
    const whole = entries.postcodes.texts[entries.read(entry, FIELDS.postcode)];
    for (const key of whole === "" ? [] : new Set([whole, districtOf(whole)])) {
      const postcode = this.postcodes.get(key) ?? { centre: new Centre(), town, streets: [] };
      this.postcodes.set(key, postcode);
      postcode.centre.add(entries.read(entry, FIELDS.x), entries.read(entry, FIELDS.y));
      if (ref && key === whole && postcode.streets.at(-1) !== ref) postcode.streets.push(ref);
    }
  }

  /** The entry nearest to their centre: the centre of a street that bends need not lie on it. */
  private middleOf(members: number[]): [x: number, y: number] {
    const points = members.map((entry): [number, number] => [
      this.entries.read(entry, FIELDS.x),
      this.entries.read(entry, FIELDS.y),
    ]);
    const centre = new Centre();
    for (const [x, y] of points) centre.add(x, y);
    const [x, y] = centre.point;
    const gap = (point: number[]): number => (point[0] - x) ** 2 + (point[1] - y) ** 2;
    return points.reduce((a, b) => (gap(b) < gap(a) ? b : a));
  }

  private stored(houses: number[], streetX: number, streetY: number): StoredHouses {
    const { entries } = this;
    houses.sort((a, b) => entries.read(a, FIELDS.number) - entries.read(b, FIELDS.number) || a - b);
    this.houses.count += houses.length;
    this.summary.houses += houses.length;
    const column = (field: keyof typeof FIELDS): number[] => houses.map((entry) => entries.read(entry, FIELDS[field]));
    const steps = (values: number[], first: number): number[] =>
      values.map((value, at) => value - (values[at - 1] ?? first));
    const unlessEmpty = <T>(values: T[]): T[] | undefined => (values.some(Boolean) ? values : undefined);
    return {
      numbers: column("number"),
      xs: steps(column("x"), streetX),
      ys: steps(column("y"), streetY),
      additions: unlessEmpty(column("addition").map((number) => entries.additions.texts[number])),
      postcodes: unlessEmpty(column("postcode").map((number) => entries.postcodes.texts[number])),
      estimated: unlessEmpty(column("isEstimated")),
    };
  }

  private closeHouses(): Page {
    const { page, number } = this.houses;
    this.houses = { page: {}, number: number + 1, count: 0 };
    return [PAGE_KEYS.houses(number), JSON.stringify(page)];
  }
}

/** The numbers of each town's pieces. One name may stand for several towns, if they lie far apart. */
function townsOf(pieces: StreetPiece[]): number[][] {
  return [...groupBy(pieces.keys(), (piece) => pieces[piece].townKey)].flatMap(([key, own]) => {
    const cells = groupBy(own, (piece) => pieces[piece].cell.join());
    if (key === "") return [...cells.values()];
    const towns: number[][] = [];
    for (const [first] of cells.values()) {
      const town: number[][] = [];
      const waiting = [pieces[first].cell];
      for (const [x, y] of waiting) {
        const members = cells.get(`${x},${y}`);
        if (!members) continue;
        cells.delete(`${x},${y}`);
        town.push(members);
        for (const east of [-1, 0, 1]) for (const north of [-1, 0, 1]) waiting.push([x + east, y + north]);
      }
      towns.push(town.flat());
    }
    return towns;
  });
}

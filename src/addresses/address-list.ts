import { LRUCache } from "lru-cache";
import type { LonLat, Point } from "../model/coordinates.js";
import { toLonLat, WGS84 } from "../model/projection.js";
import type { ListBuilder } from "./list-builder.js";
import { PageWriter } from "./list-pages.js";
import {
  type HousesPage,
  type ListSummary,
  type NamesPage,
  PAGE_KEYS,
  type PostcodesPage,
  type StreetRef,
  type StreetsPage,
  type TownsPage,
  unitsOf,
} from "./pages.js";
import { lettersOf, mayBeWithin, slipsAllowed, slipsBetween, townKey, townKeyOfName, wordsOf } from "./spelling.js";
import { TownStreets } from "./town-streets.js";

/** A point of a list, in its stored units. */
export interface Listed extends Point {
  list: AddressList;
}

export interface Town extends Listed {
  number: number;
  /** Both are empty if the list does not say which town this is. */
  name: string;
  key: string;
  /** Those of its key. */
  letters: number;
  /** How many entries it has. */
  size: number;
}

export interface Street extends Listed {
  town: Town;
  index: number;
  name: string;
  key: string;
  housesPage: number;
}

export interface House extends Listed {
  number: number;
  addition: string;
  postcode: string;
  isEstimated: boolean;
}

export interface PostcodeArea extends Listed {
  postcode: string;
  town: Town;
  streets: StreetRef[];
}

/** Gives the JSON of each of these pages that there is. */
export type PageReader = (keys: string[]) => Promise<Map<string, string>>;

const CACHED_PAGES: number = 10_000;
/** Without a town to look in, a slip is sought among all streets of a list only if it has no more than this. */
const MOST_STREETS_SCANNED: number = 20_000;

/** One imported file. It reads its pages as they are needed, and those that are asked for at once in one go. */
export class AddressList {
  readonly summary: ListSummary;
  private readonly readPages: PageReader;
  private readonly cache: LRUCache<string, Promise<unknown>> = new LRUCache({ max: CACHED_PAGES });
  private batch: { keys: string[]; pages: Promise<Map<string, string>> } | undefined;
  private towns: Town[] = [];
  private readonly townsByKey: Map<string, Town[]> = new Map();

  private constructor(summary: ListSummary, readPages: PageReader) {
    this.summary = summary;
    this.readPages = readPages;
  }

  static async open(summary: ListSummary, readPages: PageReader): Promise<AddressList> {
    const list = new AddressList(summary, readPages);
    list.towns = await list.page(PAGE_KEYS.towns, (page: TownsPage = []) =>
      page.map(([name, x, y, size], number) => {
        const key = townKeyOfName(name);
        return { list, number, name, key, letters: lettersOf(key), x, y, size };
      }),
    );
    for (const town of list.namedTowns)
      for (const key of new Set([town.key, townKey(wordsOf(town.name))]))
        if (!list.townsByKey.get(key)?.push(town)) list.townsByKey.set(key, [town]);
    return list;
  }

  static inMemory(entries: ListBuilder): Promise<AddressList> {
    const writer = new PageWriter(entries);
    const pages = new Map(writer.pages());
    return AddressList.open(writer.summary, async () => pages);
  }

  get namedTowns(): Town[] {
    return this.towns.filter(({ key }) => key !== "");
  }

  townsCalled(key: string): Town[] {
    return this.townsByKey.get(key) ?? [];
  }

  /** Those whose name is a slip away, or begins with this one, as `Alphen aan den Rijn` does with `Alphen`. */
  townsLike(key: string): Town[] {
    const [most, letters, start] = [slipsAllowed(key), lettersOf(key), `${key}aan`];
    const isNear = (town: Town): boolean =>
      mayBeWithin(most, letters, town.letters) && slipsBetween(key, town.key, most) <= most;
    return this.towns.filter(
      (town) => town.key !== "" && (isNear(town) || ((letters & ~town.letters) === 0 && town.key.startsWith(start))),
    );
  }

  streetsIn(town: Town): Promise<TownStreets> {
    return this.page(PAGE_KEYS.streets(town.number), (page: StreetsPage = "") => new TownStreets(town, page));
  }

  async streetsCalled(key: string): Promise<Street[]> {
    const names = await this.page(PAGE_KEYS.names(key), (page: NamesPage = []) => new Map(page));
    return this.streetsAt(names.get(key) ?? []);
  }

  /** None in a large list. */
  async allStreets(): Promise<TownStreets[]> {
    return this.summary.streets > MOST_STREETS_SCANNED
      ? []
      : Promise.all(this.towns.map((town) => this.streetsIn(town)));
  }

  streetsAt(refs: StreetRef[]): Promise<Street[]> {
    return Promise.all(refs.map(async ([town, index]) => (await this.streetsIn(this.towns[town])).at(index)));
  }

  get hasNamelessTowns(): boolean {
    return this.towns.length > this.summary.towns;
  }

  async postcodeArea(postcode: string): Promise<PostcodeArea | undefined> {
    const page = await this.page(PAGE_KEYS.postcodes(postcode), (own: PostcodesPage = {}) => own);
    const [x, y, town, streets] = (Object.hasOwn(page, postcode) && page[postcode]) || [];
    return (
      streets && { list: this, postcode, x: x as number, y: y as number, town: this.towns[town as number], streets }
    );
  }

  /** Those with this number or, if there are none, the one that is nearest to it, by choice on the same side. */
  async housesNear(street: Street, number: number): Promise<House[]> {
    if (street.housesPage < 0) return [];
    const page = await this.page(PAGE_KEYS.houses(street.housesPage), (own: HousesPage = {}) => own);
    const {
      numbers = [],
      xs = [],
      ys = [],
      additions,
      postcodes,
      estimated,
    } = page[`${street.town.number},${street.index}`] ?? {};
    const gap = (other: number): number => Math.abs(other - number) + 10 * ((other + number) % 2);
    const nearest = numbers.reduce((a, b) => (gap(b) < gap(a) ? b : a), numbers[0]);
    const houses: House[] = [];
    for (let at = 0, { x, y } = street; at < numbers.length && numbers[at] <= nearest; at++) {
      x += xs[at];
      y += ys[at];
      if (numbers[at] < nearest) continue;
      const [addition, postcode] = [additions?.[at] ?? "", postcodes?.[at] ?? ""];
      houses.push({ list: this, x, y, number: nearest, addition, postcode, isEstimated: estimated?.[at] === 1 });
    }
    return nearest === number ? houses : houses.slice(0, 1);
  }

  /** In the list's own coordinate system. */
  pointOf({ x, y }: Point): Point {
    const units = unitsOf(this.summary.crs);
    return { x: x / units, y: y / units };
  }

  degreesOf(listed: Point): LonLat {
    const point = this.pointOf(listed);
    return this.summary.crs === WGS84 ? { lon: point.x, lat: point.y } : toLonLat(point, this.summary.crs);
  }

  private page<Stored, Value>(
    key: string,
    unpack: (page: Stored | undefined) => Value | Promise<Value>,
  ): Promise<Value> {
    const known = this.cache.get(key);
    if (known) return known as Promise<Value>;
    const value = this.read(key).then((json) => unpack(json === undefined ? undefined : JSON.parse(json)));
    this.cache.set(key, value);
    value.catch(() => this.cache.delete(key));
    return value;
  }

  private async read(key: string): Promise<string | undefined> {
    if (!this.batch) {
      const keys: string[] = [];
      const pages = new Promise((resolve) => setTimeout(resolve)).then(() => {
        this.batch = undefined;
        return this.readPages(keys);
      });
      this.batch = { keys, pages };
    }
    this.batch.keys.push(key);
    return (await this.batch.pages).get(key);
  }
}

/** A road with a name, of which the list knows neither houses nor a town. */
export function isBare({ town, housesPage }: Street): boolean {
  return town.key === "" && housesPage < 0;
}

const METERS_PER_DEGREE: number = 111_200;

/** Roughly. */
export function metersBetween(a: Listed, b: Listed): number {
  if (a.list === b.list && a.list.summary.crs !== WGS84)
    return Math.hypot(a.x - b.x, a.y - b.y) / unitsOf(a.list.summary.crs);
  const [from, to] = [a.list.degreesOf(a), b.list.degreesOf(b)];
  return METERS_PER_DEGREE * Math.hypot((to.lon - from.lon) * Math.cos((from.lat * Math.PI) / 180), to.lat - from.lat);
}

import type { Street, Town } from "./address-list.js";
import { type StreetsPage, streetIn } from "./pages.js";
import { lettersOf, mayBeWithin } from "./spelling.js";

/** The streets of one town. A city has thousands and a search needs a few, so each is made when it is first asked for. */
export class TownStreets {
  private readonly town: Town;
  private readonly page: StreetsPage;
  /** By street, and then once more for the end: where its line starts. */
  private readonly starts: number[] = [];
  private readonly made: Map<number, Street> = new Map();
  private letters: Int32Array | undefined;

  constructor(town: Town, page: StreetsPage) {
    this.town = town;
    this.page = page;
    for (let at = page.indexOf("\n"); at >= 0; at = page.indexOf("\n", at + 1)) this.starts.push(at);
    this.starts.push(page.length);
  }

  at(index: number): Street {
    const { town, page, starts } = this;
    if (!this.made.has(index)) {
      const { name, key, x, y, housesPage } = streetIn(page.slice(starts[index], starts[index + 1]));
      this.made.set(index, { list: town.list, town, index, name, key, x, y, housesPage });
    }
    return this.made.get(index) as Street;
  }

  called(keys: string[]): Street[] {
    const count = this.starts.length - 1;
    return keys.flatMap((key) => {
      let [low, high] = [0, count];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (this.keyAt(middle) < key) low = middle + 1;
        else high = middle;
      }
      return low < count && this.keyAt(low) === key ? this.at(low) : [];
    });
  }

  /** At least those that are two slips from one of these keys, and those that end in `lastWord`. */
  like(keys: string[], lastWord: string | undefined): Street[] {
    const all = this.lettersOfAll();
    const streets = new Set<Street>();
    for (const key of keys) {
      const letters = lettersOf(key);
      for (let index = 0; index < all.length; index++)
        if (mayBeWithin(2, all[index], letters) && Math.abs(this.keyAt(index).length - key.length) <= 2)
          streets.add(this.at(index));
    }
    const letters = lettersOf(lastWord ?? "");
    for (let index = 0; lastWord !== undefined && index < all.length; index++)
      if ((letters & ~all[index]) === 0 && this.keyAt(index).endsWith(lastWord)) streets.add(this.at(index));
    return [...streets];
  }

  private lettersOfAll(): Int32Array {
    this.letters ??= new Int32Array(this.starts.length - 1).map((_, index) => lettersOf(this.keyAt(index)));
    return this.letters;
  }

  private keyAt(index: number): string {
    const start = this.starts[index] + 1;
    return this.page.slice(start, this.page.indexOf("\t", start));
  }
}

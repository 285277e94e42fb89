import type { Street, Town } from "./address-list.js";
import type { StreetsPage } from "./pages.js";
import { lettersOf, mayBeWithin } from "./spelling.js";

/** The streets of one town. A city has thousands and a search needs a few, so each is made when it is first asked for. */
export class TownStreets {
  private readonly town: Town;
  private readonly page: StreetsPage;
  private readonly made: Map<number, Street> = new Map();
  private letters: Int32Array | undefined;

  constructor(town: Town, page: StreetsPage) {
    this.town = town;
    this.page = page;
  }

  at(index: number): Street {
    const { town, page } = this;
    if (!this.made.has(index)) {
      const [name, key, x, y, housesPage] = [
        page.names[index],
        page.keys[index],
        page.xs[index],
        page.ys[index],
        page.housesPages[index],
      ];
      this.made.set(index, { list: town.list, town, index, name, key, x, y, housesPage });
    }
    return this.made.get(index) as Street;
  }

  called(keys: string[]): Street[] {
    return keys.map((key) => this.page.keys.indexOf(key)).flatMap((index) => (index < 0 ? [] : this.at(index)));
  }

  /** At least those that are two slips from one of these keys, and those that end in `lastWord`. */
  like(keys: string[], lastWord: string | undefined): Street[] {
    const own = this.page.keys;
    this.letters ??= Int32Array.from(own, lettersOf);
    const streets = new Set<Street>();
    for (const key of keys) {
      const letters = lettersOf(key);
      for (let index = 0; index < own.length; index++)
        if (mayBeWithin(2, this.letters[index], letters) && Math.abs(own[index].length - key.length) <= 2)
          streets.add(this.at(index));
    }
    const letters = lettersOf(lastWord ?? "");
    for (let index = 0; lastWord !== undefined && index < own.length; index++)
      if ((letters & ~this.letters[index]) === 0 && own[index].endsWith(lastWord)) streets.add(this.at(index));
    return [...streets];
  }
}

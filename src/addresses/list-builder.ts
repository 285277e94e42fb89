import { unitsOf } from "./pages.js";
import { postcodeKey, townKeyOfName } from "./spelling.js";

/** A house, or without a number a point of a street, a postcode or a town. It is in its file's coordinate system. */
export interface AddressEntry {
  x: number;
  y: number;
  town?: string;
  postcode?: string;
  street?: string;
  number?: number;
  addition?: string;
  isEstimated?: boolean;
}

/** The part of a street that lies in one cell of a grid. Entries without a street are in one without a name. */
export interface StreetPiece {
  street: string;
  town: string;
  townKey: string;
  cell: [x: number, y: number];
}

/** The numbers that are kept of each entry. A `number` of -1 stands for none. */
export const FIELDS = { piece: 0, number: 1, addition: 2, postcode: 3, x: 4, y: 5, isEstimated: 6 } as const;
type Field = (typeof FIELDS)[keyof typeof FIELDS];

const FIELD_COUNT: number = Object.keys(FIELDS).length;
const ENTRIES_PER_BLOCK: number = 2 ** 14;
/** In stored units. Cells of one town's name that touch are one town. Without a name, each cell stands alone. */
const CELL_UNITS: Record<"named" | "nameless", number> = { named: 100_000, nameless: 25_000 };

/** Numbers each distinct text, from 0 for the empty one. */
class TextNumbers {
  readonly texts: string[] = [""];
  private readonly numbers: Map<string, number> = new Map([["", 0]]);

  numberOf(text: string): number {
    if (!this.numbers.has(text)) this.numbers.set(text, this.texts.push(text) - 1);
    return this.numbers.get(text) as number;
  }
}

/** Gathers the entries of a list in typed arrays: a country has too many for objects. */
export class ListBuilder {
  readonly pieces: StreetPiece[] = [];
  readonly additions: TextNumbers = new TextNumbers();
  readonly postcodes: TextNumbers = new TextNumbers();
  count: number = 0;
  /** That of the first entry, which holds for all. */
  crs: string = "";
  private readonly blocks: Int32Array[] = [];
  private readonly pieceNumbers: Map<string, number> = new Map();

  add(
    { street = "", town = "", postcode = "", addition = "", number = -1, ...entry }: AddressEntry,
    crs: string,
  ): void {
    this.crs ||= crs;
    const [x, y] = [entry.x, entry.y].map((value) => Math.round(value * unitsOf(this.crs)));
    const at = (this.count++ % ENTRIES_PER_BLOCK) * FIELD_COUNT;
    if (at === 0) this.blocks.push(new Int32Array(ENTRIES_PER_BLOCK * FIELD_COUNT));
    const piece = this.pieceOf(street, town, street === "" ? postcode : "", x, y);
    const texts = [this.additions.numberOf(addition), this.postcodes.numberOf(postcodeKey(postcode))];
    this.blocks[this.blocks.length - 1].set([piece, number, ...texts, x, y, Number(entry.isEstimated ?? false)], at);
  }

  read(entry: number, field: Field): number {
    return this.blocks[Math.floor(entry / ENTRIES_PER_BLOCK)][(entry % ENTRIES_PER_BLOCK) * FIELD_COUNT + field];
  }

  /** Houses without a street are kept together by their postcode. */
  private pieceOf(street: string, town: string, postcode: string, x: number, y: number): number {
    const size = CELL_UNITS[town === "" ? "nameless" : "named"];
    const cell: StreetPiece["cell"] = [Math.floor(x / size), Math.floor(y / size)];
    const name = `${street}\n${town}\n${postcode}\n${cell[0]} ${cell[1]}`;
    if (!this.pieceNumbers.has(name))
      this.pieceNumbers.set(name, this.pieces.push({ street, town, townKey: townKeyOfName(town), cell }) - 1);
    return this.pieceNumbers.get(name) as number;
  }
}

import type { Meaning } from "../../model/column-meanings.js";
import type { ListRow } from "../../model/order-list.js";
import type { Amount } from "../../model/problem.js";
import type { NumberReader } from "./numbers.js";
import type { SheetReader } from "./sheet-reader.js";

const LONGEST_UNIT: number = 20;

/** The columns of loads as the dimensions of an amount: one for each unit, whether it is delivered or picked up. */
export class LoadReader {
  /** By dimension. It is empty for a load without a unit. */
  readonly units: string[] = [];
  private readonly sheet: SheetReader;
  private readonly numbers: NumberReader;
  private readonly dimensionOf: Map<number, number> = new Map();

  constructor(sheet: SheetReader, numbers: NumberReader, meanings: Meaning[]) {
    this.sheet = sheet;
    this.numbers = numbers;
    for (const meaning of meanings) {
      const columns = sheet.columnsFor(meaning);
      const taken = new Set<number>();
      for (const column of columns.toSorted(
        (a, b) => Number(meaning === "pickup") * (Number(!numbers.unitOf(a)) - Number(!numbers.unitOf(b))),
      )) {
        // Among several loads, one that Spits did not recognise goes by its header.
        const { header, isChosen } = sheet.sheet.columns[column];
        const goesByHeader = isChosen && meaning !== "pickup" && columns.length > 1;
        const unit = numbers.unitOf(column) || (goesByHeader ? header.slice(0, LONGEST_UNIT).trim() : "");
        // A pickup without a unit is of the same stuff as the first delivery that has no pickup yet.
        const fits = (own: string, at: number): boolean =>
          !taken.has(at) &&
          (own === unit || (meaning === "pickup" && (unit === "" || (own === "" && this.units.length === 1))));
        const known = this.units.findIndex(fits);
        const dimension = known >= 0 ? known : this.units.push(unit) - 1;
        taken.add(dimension);
        this.dimensionOf.set(column, dimension);
      }
    }
  }

  /** Undefined if all of these cells are empty. A dimension without a cell gets `otherwise`. */
  amountOf(row: ListRow, meaning: Meaning, otherwise: number = 0): Amount | undefined {
    const values: (number | undefined)[] = this.units.map(() => undefined);
    for (const column of this.sheet.columnsFor(meaning))
      values[this.dimensionOf.get(column) as number] = this.numbers.load(row, column);
    if (values.every((value) => value === undefined)) return undefined;
    return values.length === 1 ? values[0] : values.map((value) => value ?? otherwise);
  }
}

export function isNothing(amount: Amount | undefined): boolean {
  return ![amount].flat().some(Boolean);
}

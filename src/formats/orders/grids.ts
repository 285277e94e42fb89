/** The cells of an office's file, within the limits of a list. */
import { TooLargeError } from "../../model/errors.js";
import { FILE_LIMITS, LIMITS } from "../../model/limits.js";
import type { Cell, ListSheet } from "../../model/order-list.js";
import { isWorkbook, type Source } from "../files.js";
import { giveWay } from "../give-way.js";
import { tooMany } from "../refusals.js";
import { isBlank } from "../tables/cells.js";
import { openCsv } from "../tables/csv.js";
import type { Worksheet } from "../tables/worksheet.js";

export interface Grid extends Worksheet, Pick<ListSheet, "decimalMark"> {
  /** The indices of the rows that hold something. */
  filled: number[];
}

/** The sheets that hold something. `recognises` is for `openCsv`. */
export async function gridsOf(source: Source, recognises: (cells: string[]) => number): Promise<Grid[]> {
  const grids = (await isWorkbook(source)) ? await gridsOfWorkbook(source) : [await gridOfCsv(source, recognises)];
  return grids.filter(({ filled }) => filled.length > 0);
}

function checkFilledRows(source: Source, count: number): void {
  if (count > LIMITS.listRows)
    throw new TooLargeError(
      `${source.name} has more than ${LIMITS.listRows} rows, and Spits plans at most ${LIMITS.orders} orders at once. Split the day`,
    );
}

async function gridsOfWorkbook(source: Source): Promise<Grid[]> {
  const { readWorksheets } = await import("../tables/xlsx.js");
  const limits = { cells: FILE_LIMITS.listCells, checkFilledRows: (count: number) => checkFilledRows(source, count) };
  const grids: Grid[] = [];
  for (const sheet of await readWorksheets(source, limits)) {
    // A merged range may have filled more rows.
    const filled: number[] = [];
    for (let at = 0; at < sheet.rows.length; at++)
      if (!isBlank(sheet.rows[at])) checkFilledRows(source, filled.push(at));
    grids.push({ ...sheet, filled });
    await giveWay();
  }
  return grids;
}

async function gridOfCsv(source: Source, recognises: (cells: string[]) => number): Promise<Grid> {
  const { batches, decimalMark } = await openCsv(source, recognises);
  const [rows, filled]: [Cell[][], number[]] = [[], []];
  let count = 0;
  for await (const batch of batches) {
    for (const cells of batch) {
      if (!isBlank(cells)) checkFilledRows(source, filled.push(rows.length));
      rows.push(cells);
      count += cells.length || 1;
      if (count > FILE_LIMITS.listCells)
        throw tooMany(source.name, FILE_LIMITS.listCells, "cells", "Remove the rows and columns that are not needed");
      if (cells.some((cell) => String(cell).length > FILE_LIMITS.cellCharacters))
        throw tooMany(
          `A cell in row ${rows.length} of ${source.name}`,
          FILE_LIMITS.cellCharacters,
          "characters",
          "Check its quotes, or shorten it",
        );
    }
  }
  return { name: "", isActive: true, rows, hiddenRows: new Set(), decimalMark, filled };
}

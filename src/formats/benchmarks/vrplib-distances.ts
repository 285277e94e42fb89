import type { Benchmark } from "./benchmark.js";
import { wordsOn } from "./benchmark-text.js";
import type { Dialect } from "./vrplib-dialects.js";
import type { VrplibFile } from "./vrplib-file.js";

/** How EDGE_WEIGHT_SECTION lists a matrix of `size` rows. Rows and columns count from 0. */
interface Layout {
  length(size: number): number;
  /** Where a distance is in the list. Absent for a diagonal that the list leaves out. */
  position(row: number, column: number, size: number): number | undefined;
}

/** The cells in a triangle with sides of this length. */
function triangle(side: number): number {
  return (side * (side + 1)) / 2;
}

/** One half of a symmetric matrix, row by row. */
function half(side: "lower" | "upper", diagonal: "with diagonal" | "without diagonal"): Layout {
  const skipped = diagonal === "with diagonal" ? 0 : 1;
  return {
    length: (size) => triangle(size - skipped),
    position(row, column, size) {
      if (row === column && skipped) return undefined;
      const [low, high] = [Math.min(row, column), Math.max(row, column) - skipped];
      if (side === "lower") return triangle(high) + low;
      return triangle(size - skipped) - triangle(size - skipped - low) + high - low;
    },
  };
}

/** Column by column, one half lists the same numbers as the other half does row by row. */
const LAYOUTS: Record<string, Layout> = {
  FULL_MATRIX: { length: (size) => size * size, position: (row, column, size) => row * size + column },
  LOWER_ROW: half("lower", "without diagonal"),
  UPPER_COL: half("lower", "without diagonal"),
  UPPER_ROW: half("upper", "without diagonal"),
  LOWER_COL: half("upper", "without diagonal"),
  LOWER_DIAG_ROW: half("lower", "with diagonal"),
  UPPER_DIAG_COL: half("lower", "with diagonal"),
  UPPER_DIAG_ROW: half("upper", "with diagonal"),
  LOWER_DIAG_COL: half("upper", "with diagonal"),
};

/** The distances between a file's `size` nodes: those that it lists, or straight lines. */
export function distancesOf(
  file: VrplibFile,
  dialect: Dialect,
  size: number,
): Pick<Benchmark, "listedKilometres" | "rounding"> {
  const type = file.word("EDGE_WEIGHT_TYPE") ?? "EUC_2D";
  if (type === "EXPLICIT") return { listedKilometres: listedDistances(file, size) };
  const roundings: Record<string, Dialect["rounding"]> = {
    EUC_2D: dialect.rounding,
    EXACT_2D: undefined,
    CEIL_2D: "up",
    FLOOR_2D: "down",
  };
  if (!(type in roundings))
    file.fail(
      "EDGE_WEIGHT_TYPE",
      `EDGE_WEIGHT_TYPE ${type} is not supported. Use ${Object.keys(roundings).join(", ")} or EXPLICIT`,
    );
  if (file.has("EDGE_WEIGHT_SECTION"))
    file.fail("EDGE_WEIGHT_SECTION", "EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE : EXPLICIT. Set that, or remove it");
  if (!file.has("NODE_COORD_SECTION"))
    file.fail("EDGE_WEIGHT_TYPE", "NODE_COORD_SECTION is missing. Add it, or list EXPLICIT distances");
  return { rounding: roundings[type] };
}

function listedDistances(file: VrplibFile, size: number): Benchmark["listedKilometres"] {
  const format = file.word("EDGE_WEIGHT_FORMAT") ?? "FULL_MATRIX";
  const layout =
    LAYOUTS[format] ??
    file.fail(
      "EDGE_WEIGHT_FORMAT",
      `EDGE_WEIGHT_FORMAT ${format} is not supported. Use ${Object.keys(LAYOUTS).join(", ")}`,
    );
  const body =
    file.body("EDGE_WEIGHT_SECTION") ??
    file.fail("EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_SECTION is missing. Add it, or use EUC_2D with coordinates");
  const count = wordsOn(body);
  if (count !== layout.length(size))
    file.fail(
      "EDGE_WEIGHT_SECTION",
      `a ${format} of ${size} nodes has ${layout.length(size)} numbers, and EDGE_WEIGHT_SECTION has ${count}. ` +
        "Correct it, or EDGE_WEIGHT_FORMAT",
    );
  const weights = body.flatMap((line) => {
    const values = file.text.numbers(line);
    file.text.checkNotNegative(values, line);
    return values;
  });
  return (from, to) => {
    const position = layout.position(from.id - 1, to.id - 1, size);
    return position === undefined ? 0 : weights[position];
  };
}

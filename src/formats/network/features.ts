import { InputError } from "../../model/errors.js";
import { FILE_LIMITS } from "../../model/limits.js";
import type { Source } from "../files.js";
import { checkMemory, excerpt } from "../refusals.js";
import { type Header, Row, RowFaults } from "../tables/row.js";
import { columnsByHeader, headerKey, readTable, type TableSpec } from "../tables/table.js";
import type { Container } from "./containers/container.js";
import type { Format } from "./format.js";

/** Each is loaded when a file needs it. */
const CONTAINERS: Partial<Record<Format, () => Promise<Container>>> = {
  GeoJSON: async () => (await import("./containers/geojson.js")).readGeoJson,
  GML: async () => (await import("./containers/gml.js")).readGml,
  GeoPackage: async () => (await import("./containers/geopackage.js")).readGeoPackage,
  shapefile: async () => (await import("./containers/shapefile.js")).readShapefile,
  dBASE: async () => (await import("./containers/shapefile.js")).readDbf,
};

/** A GeoPackage is not read as a stream, which checks the memory by itself. */
const FEATURES_PER_MEMORY_CHECK: number = 1024;

export interface FeatureReader<Column extends string> {
  spec: TableSpec<Column>;
  wantsPoints?: boolean;
  declareSystem?(system: string): void;
  /** A CSV file has no `lines`: its geometry is in its columns. */
  onFeature(row: Row<Column>, lines: number[][] | undefined): void;
}

/** Reads any map file as rows of a table, so that what its columns mean is written down once for all formats. */
export async function readFeatures<Column extends string>(
  source: Source,
  format: Format,
  reader: FeatureReader<Column>,
): Promise<void> {
  const { spec, onFeature } = reader;
  const seen = new Set<Column>();
  if (format === "CSV" || format === "xlsx") {
    await readTable(source, spec, (row) => onFeature(row, undefined));
    return;
  }
  const read = await CONTAINERS[format]?.();
  if (!read)
    throw new InputError(`${source.name} is in the format ${format}, which does not serve here. Unpack or convert it`);
  const columnOf = columnsByHeader(spec);
  const columns = Object.keys(spec.columns) as Column[];
  const header: Header<Column> = {
    cells: columns,
    indexOf: new Map(columns.map((column, index) => [column, index])),
    decimalMark: ".",
  };
  const indexByName = new Map<string, number | undefined>();
  const faults = new RowFaults(source.name, "feature");
  let number = 0;
  const indexOf = (name: string): number | undefined => {
    if (indexByName.has(name)) return indexByName.get(name);
    const index = header.indexOf.get(columnOf.get(headerKey(name)) as Column);
    // Each feature may bring names of its own.
    if (indexByName.size < FILE_LIMITS.columns) indexByName.set(name, index);
    return index;
  };

  await read(source, {
    wantsPoints: reader.wantsPoints,
    declareSystem: (system) => reader.declareSystem?.(system),
    add: (attributes, lines) => {
      const cells: string[] = [];
      for (const name in attributes) {
        const [index, value] = [indexOf(name), attributes[name]];
        if (index === undefined || value === undefined || typeof value === "object") continue;
        cells[index] = String(value);
        seen.add(columns[index]);
      }
      faults.attempt(++number, () => onFeature(new Row(number, cells, header), lines()));
      if (number % FEATURES_PER_MEMORY_CHECK === 0) checkMemory(source.name);
    },
  });
  const absent = Object.entries(spec.renamed ?? {}).find(([column]) => !seen.has(column as Column));
  if (absent)
    throw new InputError(
      `${source.name} has no column "${absent[1]}". It has: ${excerpt([...indexByName.keys()].join(", "), 2000)}`,
    );
  faults.throwIfAny();
}

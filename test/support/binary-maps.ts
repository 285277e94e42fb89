/** Writes the smallest valid files in the binary map formats. A feature is its fields and one line. */
import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import sqlite from "node-sqlite3-wasm";

const little = (...values) => Buffer.from(Int32Array.from(values).buffer);
const big = (...values) => little(...values).swap32();
const doubles = (...values) => Buffer.from(Float64Array.from(values).buffer);

export function shapefile(stem, features) {
  const records = features.map(([, line], index) => {
    const head = line.length === 2 ? [little(1)] : [little(3), doubles(0, 0, 0, 0), little(1, line.length / 2, 0)];
    const shape = Buffer.concat([...head, doubles(...line)]);
    return Buffer.concat([big(index + 1, shape.length / 2), shape]);
  });
  const shapes = Buffer.concat(records);
  const names = Object.keys(features[0][0]);
  const width = 12;
  const sizes = Buffer.from(Uint16Array.from([33 + 32 * names.length, 1 + width * names.length]).buffer);
  const fields = names.map((name) =>
    Buffer.from(`${name.padEnd(11, "\0")}C\0\0\0\0${String.fromCharCode(width)}`.padEnd(32, "\0")),
  );
  const rows = features.map(
    ([values]) =>
      ` ${Object.values(values)
        .map((value) => String(value).padEnd(width))
        .join("")}`,
  );
  return {
    [`${stem}.shp`]: Buffer.concat([
      big(9994, 0, 0, 0, 0, 0, 50 + shapes.length / 2),
      little(1000, 3),
      Buffer.alloc(64),
      shapes,
    ]),
    [`${stem}.dbf`]: Buffer.concat([
      little(3, features.length),
      sizes,
      Buffer.alloc(20),
      ...fields,
      Buffer.from(`\r${rows.join("")}`),
    ]),
  };
}

export function geoPackage(path, features, type = "LINESTRING") {
  const names = Object.keys(features[0][0]);
  const database = new sqlite.Database(path);
  database.exec(`
    CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
    INSERT INTO gpkg_spatial_ref_sys VALUES (28992, 'EPSG', 28992, 'undefined');
    CREATE TABLE gpkg_contents (table_name, data_type, srs_id);
    INSERT INTO gpkg_contents VALUES ('wegvakken', 'features', 28992);
    CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
    INSERT INTO gpkg_geometry_columns VALUES ('wegvakken', 'geom', '${type}', 28992);
    CREATE TABLE wegvakken (geom, ${names})`);
  for (const [fields, line] of features) {
    const geometry = Buffer.concat([
      Buffer.from("GP\0\x01"),
      little(28992),
      ...(type === "MULTICURVE" ? [Buffer.from([1]), little(11, 1)] : []),
      Buffer.from([1]),
      type === "POINT" ? little(1) : little(2, line.length / 2),
      doubles(...line),
    ]);
    database.run(`INSERT INTO wegvakken VALUES (?, ${names.map(() => "?")})`, [geometry, ...Object.values(fields)]);
  }
  database.close();
  return readFileSync(path);
}

const varint = (value) => (value < 128 ? [value] : [128 + (value % 128), ...varint(Math.floor(value / 128))]);
const number = (field, value) => [8 * field, ...varint(value)];
const bytes = (field, content) => [8 * field + 2, ...varint(content.length), ...content];
const deltas = (values) =>
  values
    .map((value, at) => value - (values[at - 1] ?? 0))
    .flatMap((step) => varint(step < 0 ? -2 * step - 1 : 2 * step));

export function osmPbf({ nodes, ways, relations = [] }) {
  const words = [...nodes, ...ways, ...relations].flatMap(({ tags = {} }) => Object.entries(tags).flat());
  const texts = ["", "from", "via", "to", ...new Set(words)];
  const indices = (words) => words.flatMap((word) => varint(texts.indexOf(word)));
  const column = (field, of) => bytes(field, deltas(nodes.map((node) => Math.round(of(node)))));
  const dense = bytes(2, [
    ...column(1, ({ id }) => id),
    ...column(8, ({ lat }) => lat * 1e7),
    ...column(9, ({ lon }) => lon * 1e7),
    ...bytes(10, indices(nodes.flatMap(({ tags = {} }) => [...Object.entries(tags).flat(), ""]))),
  ]);
  const lines = ways.flatMap(({ id, refs, tags }) =>
    bytes(3, [
      ...number(1, id),
      ...bytes(2, indices(Object.keys(tags))),
      ...bytes(3, indices(Object.values(tags))),
      ...bytes(8, deltas(refs)),
    ]),
  );
  const turns = relations.flatMap(({ id, members, tags }) =>
    bytes(4, [
      ...number(1, id),
      ...bytes(2, indices(Object.keys(tags))),
      ...bytes(3, indices(Object.values(tags))),
      ...bytes(8, indices(members.map(({ role }) => role))),
      ...bytes(9, deltas(members.map(({ ref }) => ref))),
      ...bytes(
        10,
        members.map(({ type }) => Number(type === "way")),
      ),
    ]),
  );
  const block = (type, content) => {
    const blob = [...number(2, content.length), ...bytes(3, deflateSync(Buffer.from(content)))];
    const header = [...bytes(1, Buffer.from(type)), ...number(3, blob.length)];
    return [...big(header.length), ...header, ...blob];
  };
  const data = [
    ...bytes(
      1,
      texts.flatMap((text) => bytes(1, Buffer.from(text))),
    ),
    ...bytes(2, dense),
    ...bytes(2, lines),
    ...bytes(2, turns),
  ];
  return Buffer.from([...block("OSMHeader", bytes(4, Buffer.from("DenseNodes"))), ...block("OSMData", data)]);
}

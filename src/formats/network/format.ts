import { extensionOf, isWorkbook, readStart, type Source } from "../files.js";

export type Format =
  "CSV" | "xlsx" | "GeoJSON" | "GML" | "GeoPackage" | "shapefile" | "dBASE" | "zip" | "OSM XML" | "OSM PBF";

/** By a file's content: names such as `download.xml`, and uploads, say too little. */
export async function formatOf(source: Source): Promise<Format> {
  const bytes = (await readStart(source)).subarray(0, 4096);
  const start = bytes.toString("latin1");
  if (start.startsWith("PK\x03\x04")) return (await isWorkbook(source)) ? "xlsx" : "zip";
  if (start.startsWith("SQLite format 3")) return "GeoPackage";
  if (start.startsWith("\0\0\x27\x0a")) return "shapefile";
  if (start.slice(0, 20).includes("OSMHeader")) return "OSM PBF";
  if (extensionOf(source.path) === "dbf") return "dBASE";
  const text = start.replaceAll("\0", "").replace(/^[\xef\xbb\xbf\xfe\xff\s]+/, "");
  if (text.startsWith("{")) return "GeoJSON";
  if (text.startsWith("<")) return /<osm[\s>]/.test(text) ? "OSM XML" : "GML";
  return "CSV";
}

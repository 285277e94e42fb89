/** Neo4j's values as a backup holds them, and back. Whole numbers are bigints. */
import neo4j from "neo4j-driver";
import type { Properties, Value } from "../../formats/backup-file.js";

function encode(value: unknown): Value {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : { float: String(value) };
  if (typeof value === "bigint") return { integer: String(value) };
  if (Array.isArray(value)) return value.map(encode);
  if (value instanceof Int8Array) return { bytes: Buffer.from(value).toString("base64") };
  if (neo4j.isPoint(value)) return { point: [Number(value.srid), value.x, value.y] };
  if (!neo4j.isDateTime(value)) throw new Error(`A backup has no form for the value ${value}`);
  const { year, month, day, hour, minute, second, nanosecond, timeZoneOffsetSeconds } = value;
  return { dateTime: [year, month, day, hour, minute, second, nanosecond, timeZoneOffsetSeconds].map(Number) };
}

function decode(value: Value): unknown {
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(decode);
  if ("integer" in value) return BigInt(value.integer);
  if ("float" in value) return Number(value.float);
  if ("bytes" in value) return Int8Array.from(Buffer.from(value.bytes, "base64"));
  if ("point" in value) return new neo4j.types.Point(...value.point);
  const [year, month, day, hour, minute, second, nanosecond, offset] = value.dateTime;
  return new neo4j.types.DateTime(year, month, day, hour, minute, second, nanosecond, offset);
}

export function encoded(properties: Record<string, unknown>): Properties {
  return Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, encode(value)]));
}

export function decoded(properties: Properties): Record<string, unknown> {
  return Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, decode(value)]));
}

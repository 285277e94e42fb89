/** A backup is lines of JSON: a head, then the nodes and relationships, and last a checksum of all that. */
import { createHash } from "node:crypto";
import { InputError } from "../model/errors.js";
import { readBytes } from "./files.js";

/** A plain number is a float. Whatever else JSON lacks is an object with one key. */
export type Value =
  | string
  | number
  | boolean
  | Value[]
  | { integer: string }
  | { float: string }
  | { bytes: string }
  | { point: [srid: number, x: number, y: number] }
  | { dateTime: number[] };

export type Properties = Record<string, Value>;

/** Relationships name nodes by their place among the nodes, from 0, and come after both. */
export type Entry =
  { label: string; properties: Properties } | { type: string; from: number; to: number; properties: Properties };

export interface BackupHead {
  /** How many migrations the store had had. */
  migrations: number;
  createdAt: string;
}

const SIGN: string = '{"spits":"backup"';
const NEWLINE: number = 10;

export async function* backupLines(head: BackupHead, entries: AsyncIterable<Entry>): AsyncGenerator<string> {
  const hash = createHash("sha256");
  const lineOf = (value: object): string => {
    const line = `${JSON.stringify(value)}\n`;
    hash.update(line);
    return line;
  };
  yield lineOf({ spits: "backup", ...head });
  for await (const entry of entries) yield lineOf(entry);
  yield `${JSON.stringify({ sha256: hash.digest("hex") })}\n`;
}

/** Reads all of the file, and returns its head only if it is whole. */
export async function checkBackup(path: string): Promise<BackupHead> {
  const hash = createHash("sha256");
  let [first, last]: (Buffer | undefined)[] = [];
  for await (const line of linesOf(path)) {
    if (last) hash.update(last);
    first ??= line;
    last = line;
  }
  if (last?.toString() !== `${JSON.stringify({ sha256: hash.digest("hex") })}\n`)
    throw new InputError(`${path} is cut off or damaged: its checksum does not fit. Use another copy`);
  return JSON.parse(String(first));
}

/** Of a file that has been checked. */
export async function* backupEntries(path: string): AsyncGenerator<Entry> {
  for await (const line of linesOf(path)) {
    const entry = JSON.parse(line.toString());
    if ("properties" in entry) yield entry;
    else if ("sha256" in entry) return;
  }
  throw new InputError(`${path} changed while it was being read`);
}

/** Each with its newline. */
async function* linesOf(path: string): AsyncGenerator<Buffer> {
  let parts: Buffer[] | undefined;
  for await (const chunk of readBytes({ path, name: path, mostBytes: Infinity })) {
    if (!parts && chunk.toString("latin1", 0, SIGN.length) !== SIGN)
      throw new InputError(`${path} is no backup. Give a file that "spits backup" wrote`);
    parts ??= [];
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      yield Buffer.concat([...parts.splice(0), chunk.subarray(start, end + 1)]);
      start = end + 1;
    }
    parts.push(chunk.subarray(start));
  }
}

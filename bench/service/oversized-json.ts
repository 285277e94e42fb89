/** JSON with a list, a text, a nesting or a count that is far too large. */
import { gzipSync } from "node:zlib";
import { range } from "../../src/util/arrays.js";

export interface OversizedBody {
  name: string;
  make(): Buffer;
}

const repeated = (entry: string, count: number): string => `${entry},`.repeat(count - 1) + entry;
const list = (entry: string, count: number): string => `[${repeated(entry, count)}]`;
const joined = (count: number, entry: (at: number) => string): string => range(0, count).map(entry).join();
const keys = (count: number, name: string = "key"): string => joined(count, (at) => `"${name}${at}":1`);
const unlike = (objects: number, keysEach: number): string =>
  `{"orders":[${joined(objects, (at) => `{${keys(keysEach, `k${at}_`)}}`)}]}`;

/** Under each key at which some route has a list. */
function inEveryList(content: string): string {
  const names = ["orders", "jobs", "vehicles", "edits", "windows", "addresses", "sheets", "columns", "geometry"];
  return `{${[...names, "measurements"].map((name) => `"${name}":${content}`).join()}}`;
}

const PLAIN: Record<string, () => string> = {
  "ten million numbers in skills": () => `{"orders":[{"skills":${list("1", 1e7)}}]}`,
  "a million numbers in skills": () => `{"orders":[{"skills":${list("1", 1e6)}}]}`,
  "a hundred lists of 20,000 bad skills": () => `{"orders":${list(`{"skills":${list("1", 20_000)}}`, 100)}}`,
  "20,000 empty objects in every list": () => inEveryList(list("{}", 20_000)),
  "250,000 empty objects in every list": () => inEveryList(list("{}", 250_000)),
  "a text of 100 MB": () => `{"orders":[{"name":"${"a".repeat(1e8)}"}]}`,
  "a key of 10 MB": () => `{"${"a".repeat(1e7)}":1}`,
  "a million keys": () => `{${keys(1e6)}}`,
  "200 objects of 9,000 unknown keys": () => `{"orders":${list(`{${keys(9000)}}`, 200)}}`,
  "29,000 objects of 100 keys that all differ": () => unlike(29_000, 100),
  "1,400 objects of 100 keys that all differ": () => unlike(1400, 100),
  "29,000 objects of nine keys in every list": () => inEveryList(list(`{${keys(9)}}`, 29_000)),
  "ten million levels": () => "[".repeat(1e7),
};

const GZIPPED: Record<string, () => string> = {
  "38 million empty objects": () => `{"orders":${list("{}", 38e6)}}`,
  "60 lists of 900,000 numbers": () => `{"orders":${list(list("1", 9e5), 60)}}`,
  "a matrix of 60 million cells": () => `{"travel":{"durations":[${list(list("1", 7750), 7750)}]}}`,
  "200 MB of spaces": () => `{${" ".repeat(2e8)}}`,
};

export const OVERSIZED_JSON: OversizedBody[] = [
  ...Object.entries(PLAIN).map(([name, text]) => ({ name, make: () => Buffer.from(text()) })),
  ...Object.entries(GZIPPED).map(([name, text]) => ({ name: `${name}, gzipped`, make: () => gzipSync(text()) })),
];

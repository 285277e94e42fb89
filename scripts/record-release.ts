/** Records what a built checkout stores and offers, as test/releases/NAME. docs/compatibility.md describes it. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { packagePath } from "../src/package-path.js";
import { commandsOf } from "./release/commands.js";
import { publicDeclarations } from "./release/declarations.js";
import { recordServer } from "./release/record-server.js";

/** Indented down to a depth, and on one line below it. */
function jsonText(value: unknown, depth: number, indent: string = ""): string {
  if (depth === 0 || typeof value !== "object" || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => (isList ? "" : `${JSON.stringify(key)}: `) + jsonText(item, depth - 1, `${indent}  `));
  const inside = lines.length > 0 ? `\n${lines.map((line) => `${indent}  ${line}`).join(",\n")}\n${indent}` : "";
  return isList ? `[${inside}]` : `{${inside}}`;
}

const [path, name] = process.argv.slice(2);
if (!path || !name) throw new Error("Usage: npx tsx scripts/record-release.ts CHECKOUT NAME");
const checkout: string = resolve(path);
const folder: string = packagePath("test", "releases", name);
const git = (...words: string[]): string =>
  execFileSync("git", ["-C", checkout, ...words], { encoding: "utf8" }).trim();
if (existsSync(folder)) throw new Error(`${name} is recorded already, and a record never changes`);
if (!existsSync(join(checkout, "dist", "index.js"))) throw new Error(`Run "npm run build" in ${checkout} first`);
if (git("status", "--porcelain", "--untracked-files=no")) throw new Error(`${checkout} has uncommitted changes`);

const interfaces: Record<string, string> = {
  "release.json": jsonText({ commit: git("rev-parse", "HEAD") }, 1),
  "commands.json": jsonText(commandsOf(checkout), 3),
  "index.d.ts": publicDeclarations(join(checkout, "dist", "index.d.ts")),
};
const { store, answers, openApi } = await recordServer(checkout);
mkdirSync(folder, { recursive: true });
for (const [file, text] of Object.entries({
  ...interfaces,
  "store.json": jsonText(store, 4),
  "answers.json": jsonText(answers, 4),
  "openapi.json": jsonText(openApi, 5),
}))
  writeFileSync(join(folder, file), `${text}\n`);

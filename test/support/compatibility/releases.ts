import { readdirSync, readFileSync } from "node:fs";
import { packagePath } from "../../../src/package-path.js";

export const RELEASES = readdirSync(packagePath("test", "releases"));

/** A fresh copy of one file of a release's record. */
export function recorded(release, name) {
  const text = readFileSync(packagePath("test", "releases", release, name), "utf8");
  return name.endsWith(".json") ? JSON.parse(text) : text;
}

import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { zipSync } from "fflate";
import { sourceOf } from "../../src/formats/files.js";
import { packagePath } from "../../src/package-path.js";

const root = mkdtempSync(join(tmpdir(), "spits-files-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

export const folder = () => mkdtempSync(join(root, "f"));

/** Writes text, bytes or JSON to a new file, and returns its path. */
export function file(name, content) {
  const path = join(folder(), name);
  writeFileSync(path, typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return path;
}

export const source = (name, content) => ({ ...sourceOf(file(name, content)), name });

export const zipOf = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]))),
  );

export const EXAMPLE = {
  day: packagePath("examples", "thesis-day.json"),
  orders: packagePath("examples", "thesis-day.csv"),
  network: packagePath("examples", "schematic-randstad.csv"),
  speeds: packagePath("examples", "schematic-randstad-speeds.csv"),
};

/** Other people's data is not in the repository. A test that needs some is skipped without it. */
export function publicData(context, path) {
  const full = join(process.env.SPITS_TEST_DATA ?? packagePath("..", "shared", "data"), path);
  if (!existsSync(full)) {
    console.warn(`Skipped "${context.task.name}": it needs ${path} in the folder that SPITS_TEST_DATA names.`);
    context.skip();
  }
  return full;
}

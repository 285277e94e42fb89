import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../src/package-path.js";

const PAGES = [
  "README.md",
  ...readdirSync(packagePath("docs"), { recursive: true }).map((name) => join("docs", name)),
].filter((name) => name.endsWith(".md"));

/** As GitHub makes them of the headings. */
const anchorsOf = (path) =>
  [...readFileSync(path, "utf8").matchAll(/^#+ (.+)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links and the source files that %s names are there", (page) => {
  const path = packagePath(page);
  const text = readFileSync(path, "utf8");
  const brokenLinks = [...text.matchAll(/\]\(([^):#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(path), file) : path;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  const files = text.match(/(?<![\w/])(src|bench|scripts|test|examples)\/[\w/.-]+\.(ts|csv|json)\b/g) ?? [];
  const lostFiles = files.filter((file) => !existsSync(packagePath(file)));
  expect([...brokenLinks.map(([link]) => link), ...lostFiles]).toEqual([]);
});

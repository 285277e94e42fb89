import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { packagePath } from "../../../src/package-path.js";
import { folder } from "../files.js";

/** Spits' declarations as they are packed, without any other package: the public types must need none. */
function install() {
  const project = folder();
  const spits = join(project, "node_modules", "spits");
  cpSync(packagePath("dist"), join(spits, "dist"), { recursive: true, filter: (path) => extname(path) !== ".js" });
  copyFileSync(packagePath("package.json"), join(spits, "package.json"));
  copyFileSync(new URL("consumer.ts", import.meta.url), join(project, "consumer.ts"));
  writeFileSync(join(project, "package.json"), '{"type": "module"}');
  writeFileSync(join(project, "bare.ts"), 'export * from "spits";');
  return project;
}

let project: string | undefined;

/** What tsc says of a program that has Spits installed, and checks its declarations too. */
export function consumerErrors({ types, lib }) {
  project ??= install();
  const compilerOptions = {
    ...{ strict: true, exactOptionalPropertyTypes: true, skipLibCheck: false, noEmit: true, module: "nodenext" },
    ...{ types, lib, typeRoots: [packagePath("node_modules", "@types")], skipDefaultLibCheck: true },
  };
  // The consumer itself uses the console, which only Node's types and the DOM's have.
  const files = types.includes("node") || lib.includes("dom") ? ["consumer.ts"] : ["bare.ts"];
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const tsc = [packagePath("node_modules", "typescript", "bin", "tsc"), "--pretty", "false"];
  const { status, stdout, stderr } = spawnSync(process.execPath, tsc, { cwd: project, encoding: "utf8" });
  return status === 0 ? [] : (stdout + stderr).trim().split("\n");
}

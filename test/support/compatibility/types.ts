import { spawnSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../../src/package-path.js";
import { folder } from "../files.js";

/** Lines that use an export in every way that its old declaration allowed. */
function usesOf(kind, name) {
  const [old, now] = [`old.${name}`, `now.${name}`];
  const keepsKeys = (before, after) => `fits<never>(some<Lost<${before}, ${after}>>());`;
  if (kind === "const") return [`fits<Received<typeof ${old}>>(${now});`, keepsKeys(`typeof ${old}`, `typeof ${now}`)];
  if (kind === "function")
    return [
      `fits<Received<ReturnType<typeof ${old}>>>(${now}(...some<Sent<Parameters<typeof ${old}>>>()));`,
      ...["Parameters", "ReturnType"].map((part) => keepsKeys(`${part}<typeof ${old}>`, `${part}<typeof ${now}>`)),
    ];
  const made =
    kind === "class"
      ? `new ${now}(...some<Sent<ConstructorParameters<typeof ${old}>>>());`
      : `fits<${now}>(some<Sent<${old}>>());`;
  return [made, `fits<Received<${old}>>(some<${now}>());`, keepsKeys(old, now)];
}

/** What tsc says of a program written against the old declarations, when "spits" is the given declaration file. */
export function typeBreaks(oldDeclarations, entry) {
  const exported = [...oldDeclarations.matchAll(/^export (?:declare )?(interface|type|class|function|const) (\w+)/gm)];
  const uses = [
    'import * as old from "./old.js";',
    'import * as now from "spits";',
    'import { fits, type Lost, type Received, type Sent, some } from "./type-rules.js";',
    ...exported.flatMap(([, kind, name]) => usesOf(kind, name).map((line) => `${line} // ${name}`)),
  ];
  const compilerOptions = {
    ...JSON.parse(readFileSync(packagePath("tsconfig.json"), "utf8")).compilerOptions,
    ...{ noEmit: true, declaration: false, noUnusedLocals: false, rootDir: undefined, outDir: undefined },
    typeRoots: [packagePath("node_modules", "@types")],
    paths: { spits: [entry] },
  };
  const project = folder();
  for (const [name, text] of Object.entries({
    "old.ts": oldDeclarations,
    "uses.ts": uses.join("\n"),
    "package.json": '{"type": "module"}',
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  }))
    writeFileSync(join(project, name), text);
  for (const name of ["type-rules.ts", "consumer.ts"])
    copyFileSync(new URL(name, import.meta.url), join(project, name));

  const tsc = [packagePath("node_modules", "typescript", "bin", "tsc"), "--pretty", "false"];
  const { status, stdout, stderr } = spawnSync(process.execPath, tsc, { cwd: project, encoding: "utf8" });
  if (status === 0) return [];
  return (stdout + stderr)
    .trim()
    .split(/\n(?=\S)/)
    .map((error) => error.replace(/^uses\.ts\((\d+),\d+\)/, (_, line) => uses[line - 1].split("// ")[1]));
}

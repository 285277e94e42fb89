/** Gathers what an entry point exports into one file. It relies on tsc's layout: only a statement starts in column 0. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Module {
  /** By name. An overloaded function has several. */
  statements: Map<string, string[]>;
  /** For each name that is imported or passed on, where it comes from. */
  origins: Map<string, string>;
  exported: string[];
}

const DECLARATION: RegExp = /^(export )?(?:declare )?(?:abstract )?(?:interface|type|class|function|const|enum) (\w+)/;
const NAME_LIST: RegExp = /^(import|export) (?:type )?\{(.*)\}(?: from "(.*)")?;/;
/** Such a member is no part of the promise, and neither is its type. */
const OWN_USE: RegExp = /(\/\*\* For Spits' own use\. \*\/\s+[^:]+): .*;/g;

function readModule(path: string): Module {
  const module: Module = { statements: new Map(), origins: new Map(), exported: [] };
  const text = readFileSync(path, "utf8")
    .replace(OWN_USE, "$1: never;")
    .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "");
  for (const statement of text.trim().split(/\n(?=\w)/)) {
    const [declared, listed] = [DECLARATION.exec(statement), NAME_LIST.exec(statement)];
    if (declared) {
      const [, isExported, name] = declared;
      module.statements.set(name, [...(module.statements.get(name) ?? []), statement.replace(/^export /, "")]);
      if (isExported) module.exported.push(name);
    } else if (listed) {
      const [, verb, list, from] = listed;
      for (const name of list.replace(/\btype /g, "").match(/\w+/g) ?? []) {
        if (from) module.origins.set(name, from);
        if (verb === "export") module.exported.push(name);
      }
    }
  }
  return module;
}

export function publicDeclarations(entry: string): string {
  const { exported } = readModule(entry);
  const homes = new Map<string, string>();
  const gathered: string[] = [];
  const gather = (path: string, name: string): void => {
    const { statements, origins } = readModule(path);
    const [own, origin] = [statements.get(name), origins.get(name)];
    if (origin) {
      if (!origin.startsWith(".")) throw new Error(`A public type depends on ${name} of the package ${origin}`);
      gather(join(dirname(path), origin.replace(/\.js$/, ".d.ts")), name);
    } else if (own && homes.get(name) !== path) {
      if (homes.has(name)) throw new Error(`Two public types are called ${name}`);
      homes.set(name, path);
      gathered.push(...own.map((statement) => (exported.includes(name) ? `export ${statement}` : statement)));
      const withoutKeysAndTexts = own.join("\n").replace(/"[^"]*"|\w+\??[:(]/g, " ");
      for (const used of withoutKeysAndTexts.match(/\w+/g) ?? []) gather(path, used);
    }
  };
  for (const name of exported) gather(entry, name);
  const missing = exported.filter((name) => !homes.has(name));
  if (missing.length > 0) throw new Error(`Found no declaration of ${missing.join(", ")}`);
  return [...gathered, "export {};"].join("\n");
}

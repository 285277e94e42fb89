/** Gathers what an entry point exports into one file. It relies on tsc's layout: only a statement starts in column 0. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

interface Module {
  /** By name. An overloaded function has several. */
  statements: Map<string, string[]>;
  /** For each name that is imported or passed on: where it comes from, and what it is called there. A namespace is "*". */
  origins: Map<string, { from: string; name: string }>;
  exported: string[];
}

const DECLARATION: RegExp = /^(export )?(?:declare )?(?:abstract )?(?:interface|type|class|function|const|enum) (\w+)/;
const NAME_LIST: RegExp = /^(import|export) (?:type )?\{(.*)\}(?: from "(.*)")?;/;
const NAMESPACE: RegExp = /^import (?:type )?\* as (\w+) from "(.*)";/;
/** A text, a key or a function's name, none of which names a type; or else what may. */
const WORD: RegExp = /"[^"]*"|\w+\??[:(]|(\w+(?:\.\w+)?)/g;
/** Such a member is no part of the promise, and neither is its type. */
const OWN_USE: RegExp = /(\/\*\* For Spits' own use\. \*\/\s+[^:]+): .*;/g;

function readModule(path: string): Module {
  const module: Module = { statements: new Map(), origins: new Map(), exported: [] };
  const text = readFileSync(path, "utf8")
    .replace(OWN_USE, "$1: never;")
    .replace(/^ *\/\*\*[\s\S]*?\*\/\n/gm, "");
  for (const statement of text.trim().split(/\n(?=\w)/)) {
    const [declared, listed, namespace] = [DECLARATION, NAME_LIST, NAMESPACE].map((form) => form.exec(statement));
    if (declared) {
      const [, isExported, name] = declared;
      module.statements.set(name, [...(module.statements.get(name) ?? []), statement.replace(/^export /, "")]);
      if (isExported) module.exported.push(name);
    } else if (listed) {
      const [, verb, list, from] = listed;
      for (const [, name, alias = name] of list.replace(/\btype /g, "").matchAll(/(\w+)(?: as (\w+))?/g)) {
        if (from) module.origins.set(alias, { from, name });
        if (verb === "export") module.exported.push(alias);
      }
    } else if (namespace) module.origins.set(namespace[1], { from: namespace[2], name: "*" });
  }
  return module;
}

/** Where a word of a module is declared, and under which name. Undefined if it is not the project's own. */
function homeOf(path: string, word: string): { path: string; name: string } | undefined {
  const { statements, origins } = readModule(path);
  const [first, member] = word.split(".");
  const origin = origins.get(first);
  if (!origin) return statements.has(word) ? { path, name: word } : undefined;
  if (!origin.from.startsWith(".")) throw new Error(`A public type depends on ${word} of the package ${origin.from}`);
  return homeOf(join(dirname(path), origin.from.replace(/\.js$/, ".d.ts")), origin.name === "*" ? member : origin.name);
}

/** An export keeps its public name. Another type that has the same name gets a mark after it. */
export function publicDeclarations(entry: string): string {
  const { exported } = readModule(entry);
  const publicNames = new Map(exported.map((name) => [JSON.stringify(homeOf(entry, name)), name]));
  const names = new Map<string, string>();
  const gathered: string[] = [];
  const gather = (path: string, word: string): string | undefined => {
    const home = homeOf(path, word);
    const key = JSON.stringify(home);
    if (!home || names.has(key)) return names.get(key);
    let name = publicNames.get(key) ?? home.name;
    while (!publicNames.has(key) && [...exported, ...names.values()].includes(name)) name += "_";
    names.set(key, name);
    for (const statement of readModule(home.path).statements.get(home.name) ?? []) {
      const at = gathered.push("") - 1;
      const renamed = statement.replace(WORD, (text, used?: string) => (used && gather(home.path, used)) ?? text);
      gathered[at] = publicNames.has(key) ? `export ${renamed}` : renamed;
    }
    return name;
  };
  const missing = exported.filter((name) => gather(entry, name) === undefined);
  if (missing.length > 0) throw new Error(`Found no declaration of ${missing.join(", ")}`);
  return [...gathered, "export {};"].join("\n");
}

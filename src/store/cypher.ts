import { readFileSync } from "node:fs";
import { packagePath } from "../package-path.js";

const queries: Map<string, string> = new Map();

/** The query in `cypher/<name>.cypher`. Values only ever reach a query as parameters. */
export function cypher(name: string): string {
  if (!queries.has(name)) queries.set(name, readFileSync(packagePath("cypher", `${name}.cypher`), "utf8"));
  return queries.get(name) as string;
}

import { fileURLToPath } from "node:url";
import { defineConfig, type TestUserConfig } from "vitest/config";

const NEEDS_NEO4J: string[] = ["test/{store,service,web}/**/*.test.ts"];
/** These start and kill processes, and spend much of their time waiting for them. */
const PROCESSES: string[] = [
  "test/store/{crashes,private-server}.test.ts",
  "test/service/{durability,guides,releases}.test.ts",
];

/** With `--mode built`, what a test imports from `src` comes from `dist`. Node then loads it directly, which is faster. */
const BUILT_CODE: TestUserConfig = {
  alias: [{ find: /^(\.\.\/)+src\//, replacement: fileURLToPath(new URL("dist/", import.meta.url)) }],
  server: { deps: { external: [/\/dist\//] } },
};

function withNeo4j(name: string, groupOrder: number, include: string[], exclude: string[] = []): TestUserConfig {
  return {
    name,
    include,
    exclude,
    // Neo4j Community has one database, so its tests take turns.
    fileParallelism: false,
    sequence: { groupOrder },
    globalSetup: "test/support/neo4j.ts",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  };
}

const SETS: TestUserConfig[] = [
  {
    name: "files",
    include: ["test/**/*.test.ts"],
    exclude: NEEDS_NEO4J,
    maxWorkers: "100%",
    testTimeout: 60_000 * Number(process.env.SPITS_TEST_RUNS ?? 1),
    sequence: { groupOrder: 0 },
  },
  withNeo4j("neo4j", 1, NEEDS_NEO4J, PROCESSES),
  withNeo4j("processes", 2, PROCESSES),
];

export default defineConfig(({ mode }) => ({
  test: { projects: SETS.map((set) => ({ test: { ...set, ...(mode === "built" && BUILT_CODE), isolate: false } })) },
}));

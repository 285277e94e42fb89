import { defineConfig, type TestProjectConfiguration } from "vitest/config";

const NEEDS_NEO4J: string[] = ["test/{store,service,web}/**/*.test.ts"];
/** These start and kill processes, and spend much of their time waiting for them. */
const PROCESSES: string[] = ["test/store/crashes.test.ts", "test/service/{durability,guides,releases}.test.ts"];

function withNeo4j(
  name: string,
  groupOrder: number,
  include: string[],
  exclude: string[] = [],
): TestProjectConfiguration {
  return {
    test: {
      name,
      include,
      exclude,
      // Neo4j Community has one database, so its tests take turns.
      fileParallelism: false,
      sequence: { groupOrder },
      globalSetup: "test/support/neo4j.ts",
      testTimeout: 120_000,
      hookTimeout: 120_000,
      isolate: false,
    },
  };
}

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "files",
          include: ["test/**/*.test.ts"],
          exclude: NEEDS_NEO4J,
          testTimeout: 60_000 * Number(process.env.SPITS_TEST_RUNS ?? 1),
          sequence: { groupOrder: 0 },
          isolate: false,
        },
      },
      withNeo4j("neo4j", 1, NEEDS_NEO4J, PROCESSES),
      withNeo4j("processes", 2, PROCESSES),
    ],
  },
});

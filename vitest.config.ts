import { defineConfig } from "vitest/config";

const NEEDS_NEO4J: string[] = ["test/{store,service,web}/**/*.test.ts"];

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
      {
        test: {
          name: "neo4j",
          include: NEEDS_NEO4J,
          // Neo4j Community has one database, so its tests take turns.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          globalSetup: "test/support/neo4j.ts",
          testTimeout: 120_000,
          hookTimeout: 120_000,
          isolate: false,
        },
      },
    ],
  },
});

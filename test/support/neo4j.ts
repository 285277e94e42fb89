/** Starts the Neo4j that the store's tests share: by Testcontainers or on Java, as SPITS_NEO4J_RUNTIME says. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readSettings } from "../../src/settings.js";
import { findEngine, NEO4J_IMAGE } from "../../src/store/private-server/docker.js";
import { joinPrivateServer } from "../../src/store/private-server/private-server.js";

/** Each test empties the store. Neo4j would take that for a reason to compile its queries again and again. */
const REPLAN_INTERVAL = "1h";

export default async function setUp(project) {
  // The tests start many servers that live briefly. Without Java's optimising compiler, each starts a third sooner.
  process.env.JDK_JAVA_OPTIONS ??= "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m";
  const { neo4jRuntime } = readSettings({ SPITS_NEO4J_RUNTIME: process.env.SPITS_NEO4J_RUNTIME });
  if (neo4jRuntime === "docker") return inContainer(project);
  if (neo4jRuntime === "java" || !(await findEngine())) return onJava(project);
  return inContainer(project).catch((error) => {
    console.error(`Neo4j did not start. With Docker: ${error.message}\nTrying Java instead`);
    return onJava(project);
  });
}

async function inContainer(project) {
  console.error(`Starting ${NEO4J_IMAGE}. The first time, that is a download of a few hundred MB`);
  const { GenericContainer, Wait } = await import("testcontainers");
  const container = await new GenericContainer(NEO4J_IMAGE)
    .withEnvironment({
      NEO4J_AUTH: "neo4j/only-for-tests",
      NEO4J_dbms_usage__report_enabled: "false",
      NEO4J_dbms_cypher_min__replan__interval: REPLAN_INTERVAL,
    })
    .withExposedPorts(7687)
    .withWaitStrategy(Wait.forLogMessage("Started."))
    .withStartupTimeout(180_000)
    .start();
  project.provide("neo4j", {
    uri: `bolt://${container.getHost()}:${container.getMappedPort(7687)}`,
    username: "neo4j",
    password: "only-for-tests",
  });
  return () => container.stop();
}

async function onJava(project) {
  const dataDir = mkdtempSync(join(tmpdir(), "spits-test-"));
  mkdirSync(join(dataDir, "neo4j"), { mode: 0o700 });
  writeFileSync(
    join(dataDir, "neo4j", "settings.conf"),
    `# For the tests\r\ndbms.cypher.min_replan_interval = ${REPLAN_INTERVAL}\r\n`,
  );
  const { leave, ...connection } = await joinPrivateServer(dataDir, console.error, "java");
  project.provide("neo4j", connection);
  project.provide("privateDataDir", dataDir);
  return async () => {
    await leave();
    rmSync(dataDir, { recursive: true, force: true });
  };
}

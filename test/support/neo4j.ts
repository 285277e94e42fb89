/** Starts the Neo4j that the store's tests share: by Testcontainers where Docker answers, else a private one. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { joinPrivateServer } from "../../src/store/private-server/private-server.js";
import { dockerAnswers, NEO4J_IMAGE } from "../../src/store/private-server/runtime.js";

export default async function setUp(project) {
  // The tests start many servers that live briefly. Without Java's optimising compiler, each starts a third sooner.
  process.env.JDK_JAVA_OPTIONS ??= "-XX:TieredStopAtLevel=1";
  if (await dockerAnswers()) {
    const { GenericContainer, Wait } = await import("testcontainers");
    const container = await new GenericContainer(NEO4J_IMAGE)
      .withEnvironment({ NEO4J_AUTH: "neo4j/only-for-tests", NEO4J_dbms_usage__report_enabled: "false" })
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
  const dataDir = mkdtempSync(join(tmpdir(), "spits-test-"));
  const { leave, ...connection } = await joinPrivateServer(dataDir, console.error);
  project.provide("neo4j", connection);
  project.provide("privateDataDir", dataDir);
  return async () => {
    await leave();
    rmSync(dataDir, { recursive: true, force: true });
  };
}

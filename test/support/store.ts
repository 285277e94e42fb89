import neo4j from "neo4j-driver";
import { inject, onTestFinished } from "vitest";
import { readServiceSettings, startService } from "../../src/service/service.js";
import { openStore } from "../../src/store/store.js";
import { importNetwork } from "../../src/upkeep/import-network.js";
import { folder, source } from "./files.js";

/** The variables that point a Spits at the tests' Neo4j, with no job running by itself. */
export function environment(more = {}) {
  const { uri, username, password } = inject("neo4j");
  const quiet = {
    SPITS_CRON_INBOX: "off",
    SPITS_CRON_REFRESH: "off",
    SPITS_CRON_PRUNE: "off",
    SPITS_CRON_WATCH: "off",
    SPITS_LOG_LEVEL: "error",
  };
  return {
    NEO4J_URI: uri,
    NEO4J_USERNAME: username,
    NEO4J_PASSWORD: password,
    SPITS_DATA_DIR: folder(),
    PORT: "0",
    ...quiet,
    ...more,
  };
}

function execute(query, parameters) {
  const { uri, username, password } = inject("neo4j");
  const driver = neo4j.driver(uri, neo4j.auth.basic(username, password), {
    disableLosslessIntegers: true,
    telemetryDisabled: true,
  });
  return driver.executeQuery(query, parameters).finally(() => driver.close());
}

/** As someone with a Cypher prompt would ask. */
export async function ask(query, parameters = {}) {
  return (await execute(query, parameters)).records.map((record) => record.toObject());
}

/** How Neo4j would run a query now. */
export async function queryPlanOf(query, parameters) {
  return (await execute(`EXPLAIN ${query}`, parameters)).summary.plan;
}

export async function connect() {
  const store = await openStore(readServiceSettings(environment()), () => undefined);
  onTestFinished(() => store.close());
  return store;
}

/** An emptied store, with these links if any are given. */
export async function freshStore(linksCsv?) {
  await ask("MATCH (node) DETACH DELETE node");
  const store = await connect();
  if (linksCsv) await importNetwork(store, source("links.csv", linksCsv));
  return store;
}

/** Calls an API. An object is sent as JSON, anything else as it is. */
export function clientOf(url) {
  const call = async (method, path, body?, headers = {}) => {
    const isRaw = body === undefined || typeof body === "string" || Buffer.isBuffer(body);
    const response = await fetch(url + path, { method, headers, body: isRaw ? body : JSON.stringify(body) });
    const text = await response.text();
    return {
      status: response.status,
      headers: response.headers,
      body: /json/.test(response.headers.get("Content-Type") ?? "") ? JSON.parse(text) : text,
    };
  };
  return {
    url,
    call,
    get: (path, headers?) => call("GET", path, undefined, headers),
    post: (path, body?, headers?) => call("POST", path, body, headers),
  };
}

/** A server in this process, until the test ends. */
export async function api(store, variables = {}) {
  const service = await startService(readServiceSettings(environment(variables)), store);
  onTestFinished(() => service.stop(0));
  return { ...clientOf(service.url), service };
}

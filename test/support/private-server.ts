import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { Started } from "../../bench/processes.js";
import { packagePath } from "../../src/package-path.js";
import { folder } from "./files.js";

/** The files of the private server under a data folder. */
export function homeOf(dataDir = folder()) {
  const path = (name) => join(dataDir, "neo4j", name);
  const read = (name) => {
    try {
      return readFileSync(path(name), "utf8");
    } catch {
      return undefined;
    }
  };
  mkdirSync(path(""), { recursive: true });
  return {
    dataDir,
    path,
    read,
    write: (name, content) => writeFileSync(path(name), content),
    address: () => JSON.parse(read("address.json") ?? "null"),
    keeper: () => Number(read("keeper.pid")),
  };
}

/** Puts a shell script in a folder, as a program. */
export function program(place, name, script) {
  writeFileSync(join(place, name), `#!/bin/sh\n${script}\n`);
  chmodSync(join(place, name), 0o755);
  return place;
}

/** A `docker` program that is not Docker. `refusals` has the error message of each subcommand that is to fail. */
export function standInDocker(engine = {}) {
  const place = folder();
  writeFileSync(join(place, "engine.json"), JSON.stringify({ info: { ServerVersion: "28.0.0" }, ...engine }));
  const script = fileURLToPath(new URL("stand-in-docker.mjs", import.meta.url));
  program(place, "docker", `exec "${process.execPath}" "${script}" "${place}" "$@"`);
  return {
    place,
    PATH: place + delimiter + process.env.PATH,
    calls: () => (existsSync(join(place, "calls")) ? readFileSync(join(place, "calls"), "utf8").split("\n") : []),
    containers: () => readdirSync(place).filter((name) => name.startsWith("spits-neo4j-")),
  };
}

/** A process that runs some code of Spits' store, says "ready" and stays until the test ends. */
export async function stayAfter(module, code, environment = {}) {
  const path = JSON.stringify(packagePath("dist", "store", "private-server", module));
  const script = `const module = await import(${path}); await ${code}; console.log("ready"); setInterval(() => {}, 1e6);`;
  const started = new Started(process.execPath, ["--input-type=module", "--eval", script], environment);
  onTestFinished(() => started.stop("SIGKILL"));
  await started.says(/^ready$/m);
  return started;
}

/** A process that only uses the private server. */
export function startUser({ dataDir }, environment) {
  return stayAfter(
    "private-server.js",
    `module.joinPrivateServer(${JSON.stringify(dataDir)}, console.error)`,
    environment,
  );
}

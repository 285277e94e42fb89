import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../../src/package-path.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { call } from "../parts.js";
import { Started, serve } from "../processes.js";
import { python } from "../solvers/processes.js";
import { exampleDay, withExample } from "./example.js";

/** Not `positive_data_acceptance`: a body that fits its schema may still name a link or a depot that is not there. */
const CHECKS: string[] = [
  "not_a_server_error",
  "status_code_conformance",
  "content_type_conformance",
  "response_schema_conformance",
  "response_headers_conformance",
];

/** Made-up ids would only ever get a 404. */
function withRealIds(idsByRoute: Record<string, string>): string {
  return Object.entries(idsByRoute)
    .map(
      ([route, id]) =>
        `[[operations]]\ninclude-path-regex = "^/v1/${route}/"\nexclude-method = "DELETE"\nparameters = { "path.id" = "${id}" }\n`,
    )
    .join("");
}

/** Runs one of the Python tools in the folder, and prints what it says. */
async function run(folder: string, tool: string, ...parameters: string[]): Promise<void> {
  const tools = dirname(python());
  const environment = { PYTHONPATH: folder, PATH: `${tools}:${process.env.PATH}` };
  const started = new Started(join(tools, tool), parameters, environment, folder);
  if ((await started.ended) !== 0) process.exitCode = 1;
  console.log(started.stdout + started.stderr);
}

/** Each trial has a database of its own, since it may delete what the next one needs. */
function onNewServer(trial: (url: string, folder: string) => Promise<void>): Promise<void> {
  return withExample(async ({ environment, folder }) => {
    const server = await serve(environment);
    await trial(server.url, folder);
    await server.stop();
    console.log(server.stderr);
  });
}

function schemathesis(url: string, folder: string, flags: string[], settings: string = ""): Promise<void> {
  const hooks = JSON.stringify(packagePath("bench", "service", "schemathesis_hooks.py"));
  writeFileSync(join(folder, "schemathesis.toml"), `hooks = ${hooks}\n${settings}`);
  const always = [`--checks=${CHECKS}`, "--seed=1", "--request-timeout=60"];
  return run(folder, "schemathesis", "run", `${url}/openapi.json`, ...always, ...flags);
}

/** Holds the server to its OpenAPI document: by a generated client, and by Schemathesis. */
export async function contract(): Promise<void> {
  await onNewServer(async (url, folder) => {
    const flags = [`--url=${url}/openapi.json`, "--meta=none", "--output-path=spits_client"];
    await run(folder, "openapi-python-client", "generate", ...flags);
    await run(folder, "python", packagePath("bench", "service", "use_client.py"), url);
    await schemathesis(url, folder, ["--phases=stateful", "--max-examples=300"]);
  });
  await onNewServer(async (url, folder) => {
    const { id } = await call<PlanRecord>(`${url}/v1/plans?wait=60`, exampleDay({ iterations: 100 }));
    const settings = withRealIds({ plans: id, jobs: "prune", ".*/links": "s1" });
    await schemathesis(url, folder, ["--phases=coverage,fuzzing", "--max-examples=25"], settings);
  });
}

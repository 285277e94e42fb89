import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../../src/package-path.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { call } from "../parts.js";
import { Started, serve, succeed } from "../processes.js";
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

/** Holds the server to its OpenAPI document: by a generated client, and by Schemathesis. */
export function contract(): Promise<void> {
  return withExample(async ({ environment, folder }) => {
    const server = await serve(environment);
    const document = `${server.url}/openapi.json`;
    const run = async (tool: string, ...parameters: string[]): Promise<void> => {
      const started = new Started(
        join(dirname(python()), tool),
        parameters,
        { PYTHONPATH: folder, PATH: `${dirname(python())}:${process.env.PATH}` },
        folder,
      );
      if ((await started.ended) !== 0) process.exitCode = 1;
      console.log(started.stdout + started.stderr);
    };
    await run(
      "openapi-python-client",
      "generate",
      "--url",
      document,
      "--meta",
      "none",
      "--output-path",
      "spits_client",
    );
    await run("python", packagePath("bench", "service", "use_client.py"), server.url);
    const schemathesis = (phases: string, examples: number, settings: string): Promise<void> => {
      const hooks = JSON.stringify(packagePath("bench", "service", "schemathesis_hooks.py"));
      writeFileSync(join(folder, "schemathesis.toml"), `hooks = ${hooks}\n${settings}`);
      const flags = [`--checks=${CHECKS}`, `--phases=${phases}`, `--max-examples=${examples}`, "--seed=1"];
      return run("schemathesis", "run", document, ...flags, "--request-timeout=60");
    };
    await schemathesis("stateful", 300, "");
    // The scenarios delete links.
    await succeed(["network", "import", packagePath("examples", "schematic-randstad.csv")], environment);
    const { id } = await call<PlanRecord>(`${server.url}/v1/plans?wait=60`, exampleDay({ iterations: 100 }));
    await schemathesis("coverage,fuzzing", 25, withRealIds({ plans: id, jobs: "prune", ".*/links": "s1" }));
    await server.stop();
    console.log(server.stderr);
  });
}

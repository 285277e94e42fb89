/** The figures for learned speeds in docs/benchmarks.md. */
import { runParts } from "./parts.js";
import { amsterdam } from "./traffic/amsterdam.js";
import { motorwaySites } from "./traffic/sites.js";
import { throughput } from "./traffic/throughput.js";

await runParts({ amsterdam, sites: motorwaySites, throughput });

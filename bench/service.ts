/** The figures for the service in docs/benchmarks.md. They need no public data, so its folder may be any. */
import { runParts } from "./parts.js";
import { contract } from "./service/contract.js";
import { underLoad } from "./service/load.js";
import { kills, twoWorkers } from "./service/machines.js";

await runParts({ kills, load: underLoad, workers: twoWorkers, contract });

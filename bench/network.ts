/** The figures for large networks in docs/benchmarks.md. */
import { national } from "./network/national.js";
import { accuracy, overHttp, sizes } from "./network/streets.js";
import { runParts } from "./parts.js";

await runParts({ http: overHttp, accuracy, sizes, national });

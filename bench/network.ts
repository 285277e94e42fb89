/** The figures for large networks in docs/benchmarks/roads.md. */

import { accuracy } from "./network/accuracy.js";
import { national } from "./network/national.js";
import { runParts } from "./parts.js";

await runParts({ accuracy, national });

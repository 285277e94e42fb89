/** The figures for addresses in docs/benchmarks/roads.md. */
import { country } from "./addresses/country.js";
import { kampen } from "./addresses/kampen.js";
import { runParts } from "./parts.js";

await runParts({ kampen, country });

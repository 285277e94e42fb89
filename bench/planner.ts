/** The figures and pictures of a planner's day in docs/benchmarks/carrier.md. */
import { runParts } from "./parts.js";
import { edits } from "./planner/edits.js";
import { pictures } from "./planner/pictures.js";

await runParts({ edits, pictures });

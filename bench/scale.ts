/** The figures for large days in docs/benchmarks/large-days.md. */
import { runParts } from "./parts.js";
import { fullFleet, limits, mixedFleet, sizes, thousand } from "./scale/from-files.js";
import { largeInstances } from "./scale/large-instances.js";
import { tenThousand, twentyThousand } from "./scale/ten-thousand.js";
import { warmServer } from "./scale/warm-server.js";

await runParts({
  sizes,
  thousand,
  "full-fleet": fullFleet,
  mixed: mixedFleet,
  limits,
  server: warmServer,
  "10000": (data) => tenThousand(data, 5),
  "10000-in-96-zones": (data) => tenThousand(data, 96),
  "20000": twentyThousand,
  large: largeInstances,
});

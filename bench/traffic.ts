/** The figures for sites, closures, and learned and live speeds in docs/benchmarks/traffic.md. */
import { runParts } from "./parts.js";
import { amsterdam } from "./traffic/amsterdam.js";
import { closures } from "./traffic/closures.js";
import { forecast } from "./traffic/forecast.js";
import { live } from "./traffic/live.js";
import { nationalSites } from "./traffic/national-sites.js";
import { motorwaySites } from "./traffic/sites.js";
import { throughput } from "./traffic/throughput.js";
import { worth } from "./traffic/worth.js";

await runParts({
  amsterdam,
  forecast,
  worth,
  sites: motorwaySites,
  "national-sites": nationalSites,
  closures,
  throughput,
  live,
});

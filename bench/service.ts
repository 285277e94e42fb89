/** The figures for the service in docs/benchmarks/service.md. They need no public data, so its folder may be any. */
import { runParts } from "./parts.js";
import { backupUnderLoad } from "./service/backup.js";
import { besideLongPlan } from "./service/beside.js";
import { chaos } from "./service/chaos.js";
import { contract } from "./service/contract.js";
import { underLoad } from "./service/load.js";
import { lostCommits } from "./service/lost-commits.js";
import { oversized } from "./service/oversized.js";
import { twoWorkers } from "./service/workers.js";

await runParts({
  oversized,
  contract,
  beside: besideLongPlan,
  commits: lostCommits,
  chaos,
  backup: backupUnderLoad,
  load: underLoad,
  workers: twoWorkers,
});

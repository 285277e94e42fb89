/** Reads one file, and prints how that went. */
import { monitorEventLoopDelay } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "../../src/model/errors.js";
import { RD } from "../../src/model/locale.js";
import { toPoint } from "../../src/model/projection.js";
import { READ_AS, type UploadKind } from "../corruptions/read-as.js";

export interface Refusal {
  /** Empty unless it was an input error. */
  message: string;
  seconds: number;
  /** The longest that the event loop was held. */
  heldMilliseconds: number;
  peakMegabytes: number;
}

const [kind, path]: string[] = process.argv.slice(2);
// A server that has run for a while has loaded these.
await Promise.all([import("../../src/formats/tables/xlsx.js"), import("../../src/formats/network/containers/zip.js")]);
toPoint({ lon: 5, lat: 52 }, RD);

const delays = monitorEventLoopDelay({ resolution: 1 });
delays.enable();
await sleep(5);
const startedAt: number = performance.now();
const error: unknown = await READ_AS[kind as UploadKind]({ path, name: "upload" }).then(
  () => "it was read",
  (thrown) => thrown,
);
const seconds: number = (performance.now() - startedAt) / 1000;
await sleep(5);
if (!(error instanceof InputError)) console.error(messageOf(error));
const refusal: Refusal = {
  message: error instanceof InputError ? error.message : "",
  seconds,
  heldMilliseconds: delays.max / 1e6,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(refusal));

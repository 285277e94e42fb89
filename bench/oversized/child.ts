/** Reads some files of one kind, and prints how that went. */
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, messageOf } from "../../src/model/errors.js";
import { RD } from "../../src/model/locale.js";
import { toPoint } from "../../src/model/projection.js";
import { READ_AS, type UploadKind } from "../corruptions/read-as.js";

export interface Refusal {
  isInputError: boolean;
  message: string;
  milliseconds: number;
  /** The longest that the event loop was held. */
  heldMilliseconds: number;
  peakMegabytes: number;
}

/** Gives the milliseconds since it was started. Time that other processes took from this one does not count. */
function stopwatch(): () => number {
  const [startedAt, usage] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(usage);
    return Math.min(performance.now() - startedAt, (user + system) / 1000);
  };
}

async function refusalOf(kind: UploadKind, path: string): Promise<Refusal> {
  let [sinceTick, heldMilliseconds] = [stopwatch(), 0];
  const ticker = setInterval(() => {
    heldMilliseconds = Math.max(heldMilliseconds, sinceTick());
    sinceTick = stopwatch();
  }, 2);
  const sinceStart = stopwatch();
  const error = await READ_AS[kind]({ path, name: "upload" }).then(
    () => "it was read",
    (thrown: unknown) => thrown,
  );
  const milliseconds = sinceStart();
  await sleep(5);
  clearInterval(ticker);
  const [message, peakMegabytes] = [messageOf(error).slice(0, 300), process.resourceUsage().maxRSS / 1024];
  return { isInputError: error instanceof InputError, message, milliseconds, heldMilliseconds, peakMegabytes };
}

// A server that has run for a while has loaded these.
await Promise.all([import("../../src/formats/tables/xlsx.js"), import("../../src/formats/network/containers/zip.js")]);
toPoint({ lon: 5, lat: 52 }, RD);

const [kind, ...paths]: string[] = process.argv.slice(2);
for (const path of paths) console.log(JSON.stringify(await refusalOf(kind as UploadKind, path)));

import { mkdir, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { ConflictError, InputError } from "../../model/errors.js";
import { DAY } from "../../model/time.js";
import type { Store } from "../../store/store.js";
import { batchSummary } from "../../upkeep/traffic/batch.js";
import { ingest } from "../../upkeep/traffic/ingest.js";

/** A file that changed this recently may still be being written. */
const SETTLE_MILLISECONDS: number = 1000;
const UNFINISHED: RegExp = /^[.~]|\.(tmp|part|crdownload)$/i;
const KEPT_DAYS: number = 7;
/** Names that suggest a list of sites, which measurements may need before them. */
const SITE_LIST: RegExp = /site|locatie|measurement_current/i;

/** Ingests each file, and then moves it to `done`, or to `failed` with a note that says why. */
export async function emptyInbox(store: Store, inbox: string): Promise<string> {
  await mkdir(inbox, { recursive: true });
  const names = (await readdir(inbox)).filter((name) => !UNFINISHED.test(name)).sort();
  const lines: string[] = [];
  let hasFailed = false;
  for (const name of names.sort((a, b) => Number(SITE_LIST.test(b)) - Number(SITE_LIST.test(a)))) {
    const path = join(inbox, name);
    const file = await stat(path).catch(() => undefined);
    if (!file?.isFile() || Math.abs(Date.now() - file.mtimeMs) < SETTLE_MILLISECONDS) continue;
    try {
      lines.push(`${name}: ${batchSummary(await ingest(store, [{ path, name }], seriesOf(name)))}`);
      await moveTo(inbox, "done", name);
    } catch (error) {
      // A file waits where it is while the fault is not its own.
      if (!(error instanceof InputError) || error instanceof ConflictError) throw error;
      await writeFile(`${await moveTo(inbox, "failed", name)}.txt`, `${error.message}\n`);
      lines.push(error.message);
      hasFailed = true;
    }
  }
  if (hasFailed) throw new Error(lines.join("\n"));
  return lines.join("\n") || "The inbox is empty";
}

/** Files whose names differ only in their digits are of one series, in which each snapshot replaces the last. */
function seriesOf(name: string): string {
  return `inbox ${name.toLowerCase().replace(/(\.(xml|gz|zip))+$|[^\p{L}]/gu, "")}`;
}

/** The time goes before the name, since a sender may use one name again and again. */
async function moveTo(inbox: string, folder: string, name: string): Promise<string> {
  const target = join(inbox, folder, `${Date.now()}-${name}`);
  await mkdir(join(inbox, folder), { recursive: true });
  await rename(join(inbox, name), target);
  return target;
}

/** Deletes the files that were ingested more than a week ago, and returns how many. */
export async function pruneInbox(inbox: string): Promise<number> {
  const names = await readdir(join(inbox, "done")).catch(() => []);
  const old = names.filter(
    (name) => /^\d{13}-/.test(name) && Number.parseInt(name, 10) < Date.now() - 1000 * KEPT_DAYS * DAY,
  );
  for (const name of old) await rm(join(inbox, "done", name), { force: true });
  return old.length;
}

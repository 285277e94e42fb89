import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { mkdir, readdir, rename, rm, stat, symlink, writeFile } from "node:fs/promises";
import { join, resolve, sep } from "node:path";
import { inScratchFolder } from "../../formats/files.js";
import { ConflictError, codeOf, InputError, messageOf, UnavailableError } from "../../model/errors.js";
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
/** The codes of Neo4j's errors, and of a machine that has run out of something. */
const NOT_THE_FILES_FAULT: RegExp = /^(Neo\.|ENOSPC|EDQUOT|EMFILE|ENFILE|ENOMEM)/;
/** A name has at most 255 bytes, of which the time before it takes 14 and a note's `.txt` 4. */
const LONGEST_NAME_BYTES: number = 237;

interface InboxFile {
  /** In bytes, since a name need not be UTF-8. */
  path: Buffer;
  name: string;
}

/**
 * Ingests each file, and then moves it to `done`, or to `failed` with a note that says why. A file waits where it is
 * while the fault is not its own. Only a store that can take no file at all ends the run early.
 */
export async function emptyInbox(store: Store, inbox: string): Promise<string> {
  const lines: string[] = [];
  let hasFailed = false;
  const fail = (line: string): void => {
    lines.push(line);
    hasFailed = true;
  };
  for (const file of await filesIn(inbox)) {
    if (!(await isSettled(file))) continue;
    let fault: string | undefined;
    try {
      lines.push(`${file.name}: ${await ingestFile(store, file)}`);
    } catch (error) {
      if (error instanceof UnavailableError || error instanceof ConflictError) throw error;
      fault = error instanceof InputError ? error.message : `${file.name}: ${messageOf(error)}`;
      fail(fault);
      if (NOT_THE_FILES_FAULT.test(codeOf(error) ?? "")) continue;
    }
    await putAway(inbox, file, fault).catch((error) => fail(`${file.name} cannot be put away: ${messageOf(error)}`));
  }
  if (hasFailed) throw new Error(lines.join("\n"));
  return lines.join("\n") || "The inbox is empty";
}

/** Lists of sites first, and otherwise by name. */
async function filesIn(inbox: string): Promise<InboxFile[]> {
  await mkdir(inbox, { recursive: true });
  return (await readdir(inbox, { encoding: "buffer" }))
    .sort(Buffer.compare)
    .map((bytes) => ({
      path: Buffer.concat([Buffer.from(resolve(inbox) + sep), bytes]),
      name: bytes.toString(isUtf8(bytes) ? "utf8" : "latin1"),
    }))
    .filter(({ name }) => !UNFINISHED.test(name))
    .sort((a, b) => Number(SITE_LIST.test(b.name)) - Number(SITE_LIST.test(a.name)));
}

async function isSettled({ path }: InboxFile): Promise<boolean> {
  const file = await stat(path).catch(() => undefined);
  return file?.isFile() === true && Math.abs(Date.now() - file.mtimeMs) >= SETTLE_MILLISECONDS;
}

/** Returns a summary. The readers take a path as text, so one that is not UTF-8 is read through a link. */
function ingestFile(store: Store, { path, name }: InboxFile): Promise<string> {
  const read = async (from: string): Promise<string> =>
    batchSummary(await ingest(store, [{ path: from, name }], seriesOf(name)));
  if (isUtf8(path)) return read(path.toString());
  return inScratchFolder(async (folder) => {
    await symlink(path, join(folder, "file"));
    return read(join(folder, "file"));
  });
}

/** Files whose names differ only in their digits are of one series, in which each snapshot replaces the last. */
function seriesOf(name: string): string {
  return `inbox ${name.toLowerCase().replace(/(\.(xml|gz|zip))+$|[^\p{L}]/gu, "")}`;
}

/** The time goes before the name, since a sender may use one name again and again. */
async function putAway(inbox: string, { path, name }: InboxFile, fault: string | undefined): Promise<void> {
  const folder = join(inbox, fault === undefined ? "done" : "failed");
  const target = join(folder, `${Date.now()}-${shortened(name)}`);
  await mkdir(folder, { recursive: true });
  await rename(path, target);
  if (fault !== undefined) await writeFile(`${target}.txt`, `${fault}\n`);
}

/** A name that is too long keeps its start and its end, with a digest between them that keeps it apart from others. */
function shortened(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_NAME_BYTES) return name;
  const characters = [...name];
  const digest = createHash("sha256").update(name).digest("hex").slice(0, 8);
  // A character takes up to four bytes.
  return [characters.slice(0, 40).join(""), digest, characters.slice(-16).join("")].join("~");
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

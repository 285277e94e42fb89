import { readdirSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { UnavailableError } from "../../src/model/errors.js";
import { emptyInbox } from "../../src/service/jobs/inbox.js";
import { measured } from "../support/datex.js";
import { folder } from "../support/files.js";
import { FORK } from "../support/fork.js";
import { freshStore } from "../support/store.js";

const GOOD = measured("a1", ["2025-09-04 08:00", 15]);

afterEach(() => vi.restoreAllMocks());

/** Each file is a name, as text or bytes, and a content. */
function inboxWith(...files) {
  const inbox = folder();
  for (const [name, content = GOOD] of files) {
    const path = Buffer.concat([Buffer.from(`${inbox}/`), Buffer.from(name)]);
    writeFileSync(path, content);
    utimesSync(path, 0, 0);
  }
  return inbox;
}

const namesIn = (...path) => readdirSync(join(...path)).map((name) => name.replace(/^\d+-/, ""));

test.runIf(process.platform === "linux")("a file is read and put away whatever its name", async () => {
  const names = ["a".repeat(249), "a".repeat(255), "é".repeat(127), "🚚".repeat(63), Buffer.from("café", "latin1")];
  const store = await freshStore(FORK);
  const good = inboxWith(...names.map((name) => [name]));
  expect((await emptyInbox(store, good)).match(/: used/g)).toHaveLength(5);
  expect([namesIn(good), namesIn(good, "done").length]).toEqual([["done"], 5]);
  const bad = inboxWith(...names.map((name) => [name, "hello"]));
  await expect(emptyInbox(store, bad)).rejects.toThrow(/café needs a header/);
  expect([namesIn(bad), namesIn(bad, "failed").length]).toEqual([["failed"], 10]);
});

test("no fault of one file blocks the next, and a file waits while the fault is the database's", async () => {
  const store = await freshStore(FORK);
  const after = async (error, message) => {
    const inbox = inboxWith(["a.csv"], ["b.csv"]);
    vi.spyOn(store.sites, "find").mockRejectedValueOnce(error);
    await expect(emptyInbox(store, inbox)).rejects.toThrow(message);
    return readdirSync(inbox, { recursive: true })
      .filter((name) => name.endsWith(".csv"))
      .map((name) => name.replace(/\d+-/, ""))
      .sort();
  };
  expect(await after(new TypeError("odd"), /a\.csv: odd/)).toEqual(["done/b.csv", "failed/a.csv"]);
  const deadlock = Object.assign(new Error("deadlock"), { code: "Neo.TransientError.Transaction.DeadlockDetected" });
  expect(await after(deadlock, /a\.csv: deadlock/)).toEqual(["a.csv", "done/b.csv"]);
  expect(await after(new UnavailableError("down"), /down/)).toEqual(["a.csv", "b.csv"]);

  const inbox = inboxWith(["a.csv", "hello"], ["b.csv"]);
  symlinkSync(join(inbox, "nowhere", "at all"), join(inbox, "failed"));
  await expect(emptyInbox(store, inbox)).rejects.toThrow(/a\.csv cannot be put away/);
  expect(namesIn(inbox, "done")).toEqual(["b.csv"]);
});

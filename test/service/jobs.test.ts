import { readdirSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { until } from "../../bench/processes.js";
import { measured } from "../support/datex.js";
import { folder } from "../support/files.js";
import { ERRAND, FORK, linksThere } from "../support/fork.js";
import { times } from "../support/generate.js";
import { api, ask, connect, freshStore } from "../support/store.js";
import { feed } from "../support/today.js";

const EVERY_SECOND = "* * * * * *";
const JAM = measured("a1", ...times(60, (minute) => [`2025-09-04 08:${String(minute).padStart(2, "0")}`, 15]));

test("measurements arrive from a feed, the refresh runs, and the next plan avoids the jam", async () => {
  let content = measured("a1");
  const url = await feed((_, response) => response.end(gzipSync(content)));
  const { get, post } = await api(await freshStore(FORK), {
    SPITS_FEEDS: url,
    SPITS_CRON_FEEDS: EVERY_SECOND,
    SPITS_CRON_REFRESH: EVERY_SECOND,
  });
  const planned = async () => linksThere((await post("/v1/plans?wait=30", ERRAND)).body.plan);
  expect(await planned()).toEqual(["a1+", "a2+"]);
  content = JAM;
  await until(async () => (await get("/v1/speeds")).body.revision > 0);
  expect(await planned()).toEqual(["n1+", "n2+"]);
  expect((await get("/v1/speeds")).body).toMatchObject({
    measurements: 60,
    newestMeasurementAt: "2025-09-04T08:59:00+02:00",
  });
});

test.each([
  ["dead", (_, response) => response.writeHead(500).end(), /status 500/],
  ["slow", (_, response) => response.write("link_id"), /timeout/],
  ["garbled", (_, response) => response.end(`${JAM}\na1,forward,noon,15`), /row 62/],
])(
  "a %s feed adds nothing, shows its error without its secret, and is left alone for a while",
  async (_, answer, message) => {
    const { get } = await api(await freshStore(FORK), {
      SPITS_FEEDS: `${await feed(answer)}?key=secret`,
      SPITS_CRON_FEEDS: EVERY_SECOND,
      SPITS_FEED_TIMEOUT_SECONDS: "1",
    });
    const runs = await until(async () => {
      const ended = (await get("/v1/jobs/feeds")).body.runs.filter(({ endedAt }) => endedAt).reverse();
      return ended.length > 1 && ended;
    });
    expect(runs.slice(0, 2)).toMatchObject([
      { status: "failed", message: expect.stringMatching(message) },
      { message: expect.stringContaining("left alone until") },
    ]);
    expect([JSON.stringify(runs).includes("secret"), (await get("/v1/speeds")).body.measurements]).toEqual([false, 0]);
  },
);

test("runs never overlap, also across two servers", async () => {
  const held = [];
  const variables = { SPITS_FEEDS: await feed((_, response) => held.push(response)), SPITS_CRON_FEEDS: "off" };
  const servers = [await api(await freshStore(FORK), variables), await api(await connect(), variables)];
  expect((await servers[0].post("/v1/jobs/feeds/runs")).status).toBe(202);
  for (const server of servers) expect((await server.post("/v1/jobs/feeds/runs")).status).toBe(409);
  (await until(() => held[0])).end(JAM);
  expect(
    await until(async () => (await servers[1].get("/v1/jobs/feeds")).body.runs.find(({ endedAt }) => endedAt)),
  ).toMatchObject({ status: "done" });
});

test("a run that was missed is made up at start, and the inbox is sorted into done and failed", async () => {
  const [store, inbox] = [await freshStore(FORK), folder()];
  for (const [name, content] of Object.entries({ "good.csv": JAM, "bad.csv": "hello", "coming.part": JAM })) {
    writeFileSync(join(inbox, name), content);
    utimesSync(join(inbox, name), 0, 0);
  }
  await ask("CREATE (:Job {name: 'inbox', dueAt: 1})");
  const { get, post } = await api(store, { SPITS_INBOX_DIR: inbox, SPITS_CRON_INBOX: "0 0 1 1 *" });
  const run = await until(async () => (await get("/v1/jobs/inbox")).body.runs.find(({ endedAt }) => endedAt));
  expect(run).toMatchObject({
    trigger: "missed",
    status: "failed",
    message: expect.stringMatching(/bad\.csv needs a header.*good\.csv: used 60/s),
  });
  const names = readdirSync(inbox, { recursive: true }).map((name) => name.replace(/\d+-/, ""));
  expect(names.sort()).toEqual([
    "coming.part",
    "done",
    "done/good.csv",
    "failed",
    "failed/bad.csv",
    "failed/bad.csv.txt",
  ]);
  expect((await post("/v1/jobs/prune/runs?wait=30")).body).toMatchObject({ status: "done" });
});

/** Texts that the store indexes. */
import { expect, test } from "vitest";
import { FILE_LIMITS } from "../../src/model/limits.js";
import { importAddresses } from "../../src/upkeep/addresses.js";
import { measured, siteTable } from "../support/datex.js";
import { source } from "../support/files.js";
import { FORK } from "../support/fork.js";
import { publication, record } from "../support/situations.js";
import { api, freshStore } from "../support/store.js";

const [LONGEST, TOO_LONG] = [`${"€".repeat(FILE_LIMITS.keyCharacters - 1)}\0`, "a".repeat(20_000)];
const PLACE = { lon: 4.6, lat: 52 };
const LINE = [
  [100_000, 450_000],
  [110_000, 450_000],
];
const TIME = "2025-09-04 08:00";

const network = (properties) =>
  JSON.stringify({ features: [{ properties, geometry: { type: "LineString", coordinates: LINE } }] });
const closure = (id) => publication(2, [record(id, { points: LINE, end: "" })]);

test("a key that an index cannot hold is refused by its row or field", async () => {
  const store = await freshStore(FORK);
  const client = await api(store);
  const refusals = [
    ["/v1/network/imports", network({ id: TOO_LONG }), /feature 1, id.*20000 characters/],
    ["/v1/network/imports", network({ wvk_id: 1, jte_id_beg: TOO_LONG }), /feature 1, jte_id_beg/],
    ["/v1/network/links", { id: "a\ud800", geometry: LINE }, /id.*lone surrogate/],
    ["/v1/measurements", `site_id,x,y\n${TOO_LONG},100000,450000`, /row 2, site_id/],
    [
      "/v1/measurements",
      `site_id,naam_meetlocatie_mst,x,y\na,${TOO_LONG},100000,450000`,
      /row 2, naam_meetlocatie_mst/,
    ],
    ["/v1/measurements", [{ siteId: "\udc00", ...PLACE, time: TIME, speedKmh: 50 }], /measurements\[0\]\.siteId/],
    [
      "/v1/measurements",
      siteTable(2, { point: PLACE, stretch: [PLACE, PLACE] }).replace("loop", TOO_LONG),
      /measurementSiteRecord in record 1/,
    ],
    ["/v1/measurements", closure(TOO_LONG), /situationRecord in record 1/],
    ["/v1/addresses/corrections", { address: "\ufdfa".repeat(500), location: PLACE }, /address, spelled out/],
  ];
  for (const [path, content, message] of refusals) {
    const { status, body } = await client.post(path, content);
    expect([path, status, JSON.stringify(body)]).toEqual([path, 400, expect.stringMatching(message)]);
  }
  await expect(
    importAddresses(store, source("a.csv", "town,x,y\nGouda,108300,447300"), { name: TOO_LONG }),
  ).rejects.toThrow(/name: has 20000 characters/);
  for (const id of ["a".repeat(10_000), "%00"])
    for (const path of ["/v1/network/links/", "/v1/fleets/"]) expect((await client.get(path + id)).status).toBe(404);
});

test("the longest key is stored and found, also with a NUL in it", async () => {
  const { post } = await api(await freshStore());
  expect((await post("/v1/network/imports", network({ id: LONGEST, from: LONGEST }))).body).toMatchObject({ links: 1 });
  // A NUL near the start would mark the file as no text.
  const padded = measured(LONGEST, [TIME, 50]).replace("\n", "\n".repeat(100_000));
  expect((await post("/v1/measurements", padded)).body).toMatchObject({ used: 1 });
  expect((await post("/v1/measurements", closure(LONGEST.slice(0, -1)))).body.situations).toMatchObject({ added: 1 });
});

import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { FORK, HEADER, ROWS, THURSDAY } from "../support/fork.js";
import { api, freshStore } from "../support/store.js";

test("a network is imported, edited, closed, rolled back, pruned and exported over HTTP", async () => {
  const { get, post, call } = await api(await freshStore());
  const path = async () =>
    (await get(`/v1/paths?from=junction:W&to=junction:E&depart=08:00&date=${THURSDAY}`)).body.links;
  expect((await post("/v1/network/imports?name=may.csv", gzipSync(FORK))).body).toMatchObject({
    revision: 1,
    links: 6,
  });
  expect((await post("/v1/network/imports?name=june.csv", `${FORK}x,A,B,primary,maybe`)).body).toMatchObject({
    status: 400,
    errors: [{ path: expect.stringContaining("row 8") }],
  });
  expect((await post("/v1/network/imports", HEADER + ROWS.n1)).status).toBe(409);
  expect((await post("/v1/network/imports?dryRun=true", HEADER + ROWS.n1)).body).toMatchObject({
    needsConfirming: true,
    revision: 1,
  });

  expect((await call("PATCH", "/v1/network/links/a1", { speedKmh: 10 })).body).toMatchObject({
    revision: 2,
    link: { speedKmh: 10 },
  });
  expect(await path()).toEqual(["n1+", "n2+"]);
  expect((await post("/v1/network/rollback")).body).toEqual({ from: 2, to: 1 });
  const { id } = (await post("/v1/closures", { linkId: "a2", start: `${THURSDAY}T07:00`, end: `${THURSDAY}T10:00` }))
    .body;
  expect(await path()).toEqual(["n1+", "n2+"]);
  await call("DELETE", `/v1/closures/${id}`);
  expect(await path()).toEqual(["a1+", "a2+"]);

  await call("DELETE", "/v1/network/links/w");
  expect((await post("/v1/network/prune", { keep: 1 })).body).toEqual({ pruned: [2, 1] });
  expect((await get("/v1/network/history")).body.items).toMatchObject([{ number: 3, links: 5, isCurrent: true }]);
  expect((await get("/v1/network/export?format=geojson")).body.features).toHaveLength(5);
});

import { expect, test } from "vitest";
import { FORK } from "../support/fork.js";
import { open } from "../support/page.js";
import { lastMinutes, momentAt, setClock, TIGHT_DAY } from "../support/today.js";

test("a site that is left over is pinned with a click on the map, and its name stays text", async (context) => {
  const { page, server, trouble, button, tab } = await open(context, {}, FORK);
  await server.post(
    "/v1/measurements?name=sites.csv",
    "site_id,name,x,y\nloop,<b>N1</b>,105000,453000\ngantry,,115000,450000",
  );
  await tab("Network");
  await page.getByText("2 sites. Left over, in red: 1.").waitFor();
  await button("Show the next one").click();
  await page.getByRole("heading", { name: "<b>N1</b>" }).waitFor();
  await page.getByRole("application").getByTitle("heading south-west").click();
  await page.getByText("Left over, in red: 0.").waitFor();
  expect((await server.get("/v1/sites?status=pinned")).body.items).toMatchObject([
    { id: "loop", links: [{ linkId: "n1", direction: "backward" }] },
  ]);
  await button("Take the pin out").click();
  await page.getByText("Left over, in red: 1.").waitFor();
  expect(trouble).toEqual([]);
});

test("a stop that a jam makes late is flagged with its cause, and one click replans", async (context) => {
  const { page, server, trouble, button } = await open(context, {}, FORK);
  setClock("08:30");
  await page.clock.setFixedTime(momentAt("08:30"));
  const { id } = (await server.post("/v1/plans?wait=30", TIGHT_DAY)).body;
  await server.post("/v1/measurements?name=recent.csv", lastMinutes("a1", "08:30", 10));
  await page.goto(`${server.url}/#/plans/${id}`);
  await page.getByRole("alert").getByText("expected 09:09, 9 min late: a jam").waitFor();
  await page.getByText("live at 08:30").waitFor();
  await button("Replan").click();
  await page.getByText("Last step").waitFor();
  const [replan] = (await server.get("/v1/outlooks")).body.items;
  expect([page.url().endsWith(replan.planId), replan.planId === id, await page.getByRole("alert").count()]).toEqual([
    true,
    false,
    0,
  ]);
  expect(trouble).toEqual([]);
});

import { expect, test } from "vitest";
import { reportOf } from "../../src/formats/reports/reports.js";
import { loadNetwork, plan, readProblem } from "../../src/index.js";
import { EXAMPLE } from "../support/files.js";

test("a list with only towns is planned with one warning, and its sheets give units in the driver's words", async () => {
  const options = { depot: "Gouda", capacities: "kg=6000,pallets=16", date: "2026-12-22" };
  const problem = await readProblem("examples/order-list.csv", options);
  const made = await plan(
    { ...problem, options: { iterations: 50, threads: 1 } },
    { network: await loadNetwork(EXAMPLE.network) },
  );
  expect([made.unassigned, made.warnings]).toEqual([[], [expect.stringMatching(/^21 stops have only a town/)]]);
  expect(made.warnings[0]).toContain("centre: depot, order 1001,");
  const sheets = String(
    await reportOf({ ...made, units: ["kg", "crates"] }, "html", undefined, async () => undefined, "nl"),
  );
  expect(sheets).toMatch(/Silversmith.*?Schoonhoven.*?Signature needed.*?09:00-17:00.*?60 kg.*?>1 krat</s);
});

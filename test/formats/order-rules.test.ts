import { expect, test } from "vitest";
import { readProblem } from "../../src/index.js";
import { file } from "../support/files.js";
import { FORMS } from "../support/spreadsheets.js";

const ROWS = [
  [
    "id",
    "kind",
    "x",
    "y",
    "delivery",
    "setup_minutes",
    "release",
    "skip_cost",
    "may_split",
    "notes",
    "locked_vehicle",
    "locked_sequence",
  ],
  ["0", "depot", 1, 1, "", "", "", "", "", "", "", ""],
  ["a", "order", 2, 2, 30, 2.5, "09:30", 12.5, "yes", "Bel één keer", "Anna", 2],
  ["s", "delivery", 4, 4, "", "", "", "", "", "Dock 4", "", ""],
  ["s", "pickup", 3, 3, 5, 10, "", "", "", "", "Anna", 1],
];
const DUTCH =
  "Nummer,Soort,X,Y,Levering,Insteltijd,Vrijgave,Uitbesteedkosten,Splitsen,Opmerking,Vast voertuig,Vaste volgorde".split(
    ",",
  );
const read = (content) => readProblem(file("orders", content));
const changed = (row, column, value) => ROWS.with(row, ROWS[row].with(ROWS[0].indexOf(column), value));

test.each(Object.keys(FORMS))("a table with a carrier's rules is read from %s", async (form) => {
  expect(await read(FORMS[form](ROWS, DUTCH))).toMatchObject({
    orders: [{ id: "a", setupSeconds: 150, release: "09:30", skipCost: 12.5, maySplit: true, notes: "Bel één keer" }],
    shipments: [
      { id: "s", amount: 5, pickup: { location: { x: 3 }, setupSeconds: 600 }, delivery: { notes: "Dock 4" } },
    ],
    locks: [{ vehicle: "Anna", ids: ["s", "a"], keep: "sequence" }],
  });
});

test.each([
  [ROWS.slice(0, -1), /row 4, kind: shipment "s" has no pickup/],
  [changed(3, "delivery", 6), /row 4: the amount is 6, and 5 in row 5/],
  [changed(3, "locked_vehicle", "Bram"), /row 4, locked_vehicle: its pickup in row 5 is on Anna/],
  [changed(4, "id", "a"), /row 5.*"a" is also the id in row 3/],
  [changed(4, "release", "08:00"), /row 5.*release.*give its pickup a window/],
  [changed(2, "locked_vehicle", ""), /row 3.*sequence.*Name that vehicle/],
  [changed(2, "may_split", "perhaps"), /row 3.*may_split.*perhaps/],
])("rows that contradict each other are refused: %#", (rows, message) =>
  expect(read(rows.map((row) => row.join()).join("\n"))).rejects.toThrow(message),
);

test.each(["vehicle,sequence", "Voertuig,Volgorde"])("the columns %s of an export lock nothing", async (headers) => {
  const problem = await read(`id,kind,x,y,${headers}\n0,depot,1,1,,\na,order,2,2,12-BXD-4,1\nb,order,3,3,,2`);
  expect([problem.orders.length, problem.locks]).toEqual([2, undefined]);
});

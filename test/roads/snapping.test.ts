import { expect, test } from "vitest";
import { loadNetwork, plan } from "../../src/index.js";
import { RD } from "../../src/model/locale.js";
import { toPoint } from "../../src/model/projection.js";
import { file } from "../support/files.js";
import { ERRAND, FORK } from "../support/fork.js";

const ISLAND = 'i,I1,I2,residential,0,30,100,"LINESTRING(99500 450300,99600 450300)"\n';
const TRAP = 't,W2,T,residential,1,30,500,"LINESTRING(99000 450000,99000 449500)"\n';

async function planAt(location) {
  const network = await loadNetwork(file("links.csv", FORK + ISLAND + TRAP));
  return plan({ ...ERRAND, orders: [{ id: "here", location }, ...ERRAND.orders] }, { network });
}

test.each([
  ["beside a street", { x: 99_400, y: 450_020 }, { x: 99_400, y: 450_000 }],
  ["on an island", { x: 99_550, y: 450_300 }, { x: 99_550, y: 450_000 }],
  ["in a one-way dead end", { x: 99_000, y: 449_600 }, { x: 99_000, y: 450_000 }],
])("a stop %s snaps to a street that a truck can reach and leave", async (_, location, expected) => {
  const { routes } = await planAt(location);
  expect(routes[0].stops.find(({ id }) => id === "here").location).toEqual(expected);
});

test("a stop on a motorway snaps to another road, with a warning", async () => {
  const { routes, warnings } = await planAt({ x: 102_000, y: 450_000 });
  expect(routes[0].stops.find(({ id }) => id === "here").location.y).toBeGreaterThan(450_800);
  expect(warnings).toEqual(["order here lies 1029 m from the road where it is served"]);
});

test.each([
  [{ x: 99_000, y: 440_000 }, /10\.0 km away/],
  [{ x: 450_000, y: 99_400 }, /x and y seem swapped/],
  [{ x: 4.57, y: 52.03 }, /seem to be degrees/],
  [{ lon: 52.03, lat: 4.57 }, /lon and lat seem swapped/],
  [{ junction: "nowhere" }, /no junction "nowhere"/],
])("the order at %o is left out with the cause, and the rest is planned", async (location, message) => {
  const { routes, unassigned } = await planAt(location);
  const point = "lon" in location ? toPoint(location, RD) : "x" in location ? location : undefined;
  expect(unassigned).toEqual([
    { id: "here", reason: "location", message: expect.stringMatching(message), location: point },
  ]);
  expect(routes).toHaveLength(1);
});

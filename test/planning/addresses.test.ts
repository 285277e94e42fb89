import { expect, test } from "vitest";
import { loadNetwork, plan, replan } from "../../src/index.js";
import { csvOf, HOUSES } from "../support/addresses.js";
import { EXAMPLE, file } from "../support/files.js";

const dayWith = (depot, ...locations) => ({
  date: "2026-12-22",
  depots: [{ id: "d", location: depot }],
  vehicles: [{ id: "van" }],
  orders: locations.map((location, at) => ({ id: at + 1, location })),
  options: { iterations: 20, threads: 1 },
});
const stopOf = ({ routes }, id) => routes.flatMap(({ stops }) => stops).find((stop) => stop.id === id);

test("a day is planned by address, with how exact each is, and without those that cannot be placed", async () => {
  const network = await loadNetwork(EXAMPLE.network, { addresses: [file("bag.csv", csvOf(HOUSES))] });
  const problem = dayWith(
    { town: "Rotterdam" },
    { postcode: "2801 AB", houseNumber: 12 },
    { address: "Kerkstrat 12, Leiden" },
    { address: "Kerkstraat 12" },
    { x: 94_317, y: 452_840, address: "Achterom 1" },
  );
  const day = await plan(problem, { network });
  expect(["d", "1", "2", "4"].map((id) => stopOf(day, id).address)).toEqual([
    { text: "Rotterdam", match: "town", found: "Rotterdam" },
    { text: "12, 2801 AB", match: "house" },
    { text: "Kerkstrat 12, Leiden", match: "house", found: "Kerkstraat 12, 2312 AB Leiden" },
    { text: "Achterom 1" },
  ]);
  expect(day.unassigned).toMatchObject([
    { id: "3", reason: "location", message: expect.stringMatching(/Gouda.* or .*Leiden/) },
  ]);
  expect(day.warnings).toContainEqual(expect.stringMatching(/^order 2: "Kerkstrat 12, Leiden" was taken for/));

  const later = await replan(
    problem,
    day,
    { now: 0, newOrders: [{ id: 5, location: { town: "Woerden" } }], options: { iterations: 20 } },
    { network },
  );
  expect(stopOf(later, "5").address.match).toBe("town");
  await expect(plan(dayWith({ address: "Nergens" }), { network })).rejects.toThrow(
    /depots\[0\].location: "Nergens" is not among/,
  );
});

test("a stop is served from its own street where that is near, though a lane at the back is nearer", async () => {
  const links = [
    "id,name,from_x,from_y,to_x,to_y",
    "front,Voorstraat,100000,450000,101000,450000",
    "side,Zijweg,100000,450000,100000,450040",
    "back,Achterpad,100000,450040,101000,450040",
    "on,Zijweg,100000,450040,100000,450400",
    "far,Verreweg,100000,450400,101000,450400",
  ];
  const houses = "straat,huisnummer,x,y\nVoorstraat,1,100500,450030\nVoorstraat,3,100500,450390";
  const network = await loadNetwork(file("links.csv", links.join("\n")), { addresses: [file("houses.csv", houses)] });
  const garden = { x: 100_600, y: 450_030 };
  const day = await plan(
    dayWith({ x: 100_000, y: 450_000 }, { address: "Voorstr. 1" }, { address: "Voorstraat 3" }, garden, {
      ...garden,
      address: "Voorstraat 5, Gouda",
    }),
    { network },
  );
  expect(["1", "2", "3", "4"].map((id) => stopOf(day, id).location.y)).toEqual([450_000, 450_400, 450_040, 450_000]);
});

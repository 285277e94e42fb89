import { expect, test } from "vitest";
import { plan, readProblem } from "../../src/index.js";
import { file, publicData } from "../support/files.js";

const SOLOMON =
  "TINY\n\nVEHICLE\nNUMBER CAPACITY\n 3 50\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\n0 0 0 0 0 100 0\n1 3 4 7 10 20 5\n2 6 8 9 0 90 5\n";
const VRPLIB = `NAME : tiny\nTYPE : VRPTW\nDIMENSION : 3\nVEHICLES : 3\nCAPACITY : 50\nSERVICE_TIME : 5\nEDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION\n1 0 0\n2 3 4\n3 6 8\nDEMAND_SECTION\n1 0\n2 7\n3 9\nTIME_WINDOW_SECTION\n1 0 100\n2 10 20\n3 0 90\nDEPOT_SECTION\n1\n-1\nEOF\n`;

test.each([
  ["Solomon's", SOLOMON],
  ["VRPLIB's", VRPLIB],
])("%s format is in kilometres and minutes", async (_, text) => {
  expect(await readProblem(file("tiny.txt", text), { first: 1, speedProfile: [1, 2] })).toMatchObject({
    vehicles: [{ capacity: 50, count: 3 }],
    orders: [{ delivery: 7, serviceSeconds: 300, windows: [[600, 1200]] }],
    travel: {
      zoneStarts: [0, 3000],
      durations: [
        [
          [0, 300],
          [300, 0],
        ],
        [
          [0, 150],
          [150, 0],
        ],
      ],
      distances: [
        [0, 5000],
        [5000, 0],
      ],
    },
  });
});

test("a row that is cut off is named", () =>
  expect(readProblem(file("tiny.txt", SOLOMON.slice(0, -6)))).rejects.toThrow(/line 12: expected 7 numbers, found 5/));

const read = (text, options = {}) => readProblem(file("tiny.vrp", text), options);
const kilometres = ({ travel }) => travel.distances.map((row) => row.map((meters) => meters / 1000));

const NODES = "NODE_COORD_SECTION\n1 0 0\n2 1 1\n3 3 4\n4 0 2.58\nDEMAND_SECTION\n1 0\n2 4\n3 5\n4 0\n";
const WINDOWS = "TIME_WINDOW_SECTION\n1 0 100\n2 0 100\n3 0 100\n4 0 100\n";
/** Four nodes. What is added starts on line 13. */
const vrplib = (type, added) => `TYPE : ${type}\nDIMENSION : 4\n${NODES}${added}\nEOF\n`;
const CVRP = vrplib("CVRP", "CAPACITY : 9");

test.each([SOLOMON, VRPLIB])("a file with windows keeps the default objective and its fractions", async (text) => {
  const problem = await read(text.replace(" 3 4", " 1 1"));
  expect(problem.objective).toBeUndefined();
  expect(problem.vehicles).toEqual([{ id: "truck", capacity: 50, count: 3 }]);
  expect(kilometres(problem)[0][1]).toBeCloseTo(Math.SQRT2, 12);
});

test("a CVRP is planned for whole distances, with any number of vehicles", async () => {
  const problem = await read(CVRP.replaceAll(" ", " \t").replaceAll("\n", "\t \r\n"));
  expect(problem.objective).toBe("distance");
  expect(problem.vehicles).toEqual([{ id: "truck", capacity: 9 }]);
  expect(kilometres(problem)[0]).toEqual([0, 1, 5, 3]);
});

test.each([
  ["EXACT_2D", 2.58],
  ["CEIL_2D", 3],
  ["FLOOR_2D", 2],
])("%s has a rounding of its own", async (type, expected) =>
  expect(kilometres(await read(`EDGE_WEIGHT_TYPE: ${type}\n${CVRP}`))[0][3]).toBeCloseTo(expected, 9),
);

test.each([
  ["FULL_MATRIX", "0 1 2 3 1 0 4 5\n2 4 0 6 3 5 6 0"],
  ["LOWER_ROW", "1\n2 4\n3 5 6"],
  ["UPPER_COL", "1 2 4 3 5 6"],
  ["UPPER_ROW", "1 2 3\n4 5\n6"],
  ["LOWER_COL", "1 2 3 4 5 6"],
  ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"],
  ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
  ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
  ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
])("distances are listed as %s", async (format, weights) => {
  const listed = `CAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}`;
  expect(kilometres(await read(vrplib("CVRP", listed))).map((row) => row.join(""))).toEqual([
    "0123",
    "1045",
    "2406",
    "3560",
  ]);
});

test("any node can be the depot, and DISTANCE limits driving and service together", async () => {
  const text = vrplib("CVRP", "CAPACITY: 9\nDISTANCE: 30\nSERVICE_TIME: 2\nDEPOT_SECTION\n4\n-1");
  const problem = await read(text, { first: 2 });
  expect(problem).toMatchObject({
    depots: [{ id: "4", location: { index: 0 }, loadSeconds: 0 }],
    orders: [
      { id: "1", serviceSeconds: 120 },
      { id: "2", delivery: 4 },
    ],
    vehicles: [{ maxDurationSeconds: 1800 }],
  });
  expect(kilometres(problem)[0]).toEqual([0, 3, 2]);
  await expect(read(text, { speedProfile: [2] })).rejects.toThrow(/DISTANCE .* Leave out --speed-profile/);
});

test("identical vehicles of an HFVRP merge, and its costs are hundredths", async () => {
  const fleet = `VEHICLES: 3\nCAPACITY_SECTION\n1 5\n2 9\n3 5\nVEHICLES_FIXED_COST_SECTION\n1 250\n2 400\n3 250
VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 50\n2 100\n3 50`;
  const problem = await read(vrplib("HFVRP", fleet), { first: 1 });
  expect(problem.vehicles).toEqual([
    { id: "type1", count: 2, capacity: 5, costs: { fixed: 2.5, perKm: 0.5 } },
    { id: "type2", count: 1, capacity: 9, costs: { fixed: 4, perKm: 1 } },
  ]);
  expect((await plan(problem)).summary.cost).toBeCloseTo(2.5 + Math.SQRT2, 9);
});

test("costs are weighed under any TYPE", async () =>
  expect(await read(`VEHICLES_FIXED_COST: 7\n${CVRP}`)).toMatchObject({
    objective: "cost",
    vehicles: [{ costs: { fixed: 7, perKm: 1 } }],
  }));

const THREE_VEHICLES = `${WINDOWS}VEHICLES: 3\nCAPACITY: 9\n`;

test("each vehicle of an MDVRPTW has its depot", async () => {
  const depots = "VEHICLES_MAX_DURATION: 40\nVEHICLES_DEPOT_SECTION\n1 1\n2 4\n3 4\nDEPOT_SECTION\n1\n4";
  expect(await read(vrplib("MDVRPTW", THREE_VEHICLES + depots))).toMatchObject({
    objective: "distance",
    depots: [{ id: "1" }, { id: "4" }],
    orders: [
      { id: "2", location: { index: 2 } },
      { id: "3", location: { index: 3 } },
    ],
    vehicles: [
      { depot: "1", count: 1, maxDurationSeconds: 2400 },
      { depot: "4", count: 2, maxDurationSeconds: 2400 },
    ],
  });
});

test("allowed clients become skills", async () => {
  const allowed = "VEHICLES_ALLOWED_CLIENTS_SECTION\n1 2 3\n2 2\n3 3 2";
  const { vehicles, orders } = await read(vrplib("SDVRPTW", THREE_VEHICLES + allowed));
  expect(vehicles.map(({ count, skills }) => [count, skills])).toEqual([
    [2, ["served by type1"]],
    [1, undefined],
  ]);
  expect(orders.map(({ skills }) => skills)).toEqual([undefined, ["served by type1"], ["served by no vehicle"]]);
});

test("releases and prizes become the orders' own", async () => {
  const { objective, orders } = await read(
    vrplib(
      "PCVRPTW",
      `CAPACITY: 9\n${WINDOWS}\nRELEASE_TIME_SECTION\n1 0\n2 0\n3 7\n4 0\nPRIZE_SECTION\n1 0\n2 5\n3 6\n4 7`,
    ),
  );
  expect([objective, orders.map(({ release }) => release), orders.map(({ skipCost }) => skipCost)]).toEqual([
    "cost",
    [undefined, 420, undefined],
    [5, 6, 7],
  ]);
});

const LI_LIM = `2 10 1
0 0 0 0 0 100 0 0 0
1 3 4 -6 20 90 5 2 0
2 0 4 6 10 50 2 0 1
`;

test("a file of Li and Lim is a day of shipments", async () => {
  const { objective, vehicles, orders, shipments } = await read(LI_LIM);
  expect([objective, vehicles, orders]).toMatchObject(["vehicles-then-distance", [{ capacity: 10, count: 2 }], []]);
  expect(shipments).toMatchObject([
    {
      amount: 6,
      pickup: { location: { index: 2 }, windows: [[600, 3000]], serviceSeconds: 120 },
      delivery: { location: { index: 1 }, windows: [[1200, 5400]], serviceSeconds: 300 },
    },
  ]);
});

test.each([
  ["a partner that is missing", "2 0 1\n", "2 0 7\n"],
  ["amounts that differ", "-6", "-5"],
])("a file of Li and Lim with %s is refused at its line", (_, right, wrong) =>
  expect(read(LI_LIM.replace(right, wrong))).rejects.toThrow(/line [34]: /),
);

test("a reload depot allows several trips", async () => {
  const text = vrplib("MTVRPTWR", `${THREE_VEHICLES}VEHICLES_RELOAD_DEPOT_SECTION\n1 1\n2\n3 1`);
  const trips = ({ vehicles }) => vehicles.map(({ maxTrips }) => maxTrips);
  expect(trips(await read(text))).toEqual([3, 1]);
  expect(trips(await read(`VEHICLES_MAX_RELOADS: 1\n${text}`))).toEqual([2, 1]);
  expect(kilometres(await read(text))[0]).toEqual([0, 1.4, 5, 2.5]);
});

test.each([
  ["RELEASE_TIME_SECTION\n1 0", /line 14: RELEASE_TIME_SECTION .*has 1/],
  ["PRIZE_SECTION\n1 0", /line 14: PRIZE_SECTION .*has 1/],
  ["BACKHAUL_SECTION\n1 0", /line 14: BACKHAUL_SECTION is not supported/],
  ["SERVICE_TIMES : 3", /line 14: SERVICE_TIMES is not supported.*"SERVICE_TIME"/],
  ["CAPACITY : 8", /line 14: CAPACITY is also on line 13/],
  ["VEHICLES :", /line 14: VEHICLES must be a number/],
  ["VEHICLES : 1.5", /line 14: VEHICLES must be a whole number/],
  ["VEHICLES: 1\nCAPACITY_SECTION\n1 5", /line 13: .*both CAPACITY and CAPACITY_SECTION/],
  ["VEHICLES_DEPOT_SECTION\n1 1", /line 14: .*needs the field VEHICLES/],
  ["VEHICLES: 2\nVEHICLES_DEPOT_SECTION\n1 1", /line 15: .*vehicles 1 to 2, and has 1/],
  ["VEHICLES: 2\nVEHICLES_DEPOT_SECTION\n1 1\n1 1", /line 17: .*has two for 1/],
  ["VEHICLES: 1\nVEHICLES_DEPOT_SECTION\n1 2", /line 16: node 2 is not a depot/],
  ["VEHICLES: 1\nVEHICLES_RELOAD_DEPOT_SECTION\n1 1 2", /line 16: .*only at its own depot/],
  ["VEHICLES: 1\nVEHICLES_ALLOWED_CLIENTS_SECTION\n1 5", /line 16: there is no node 5/],
  ["DEPOT_SECTION\n0", /line 15: there is no node 0/],
  ["DEPOT_SECTION\n1 2", /line 14: .*add a VEHICLES_DEPOT_SECTION/],
  ["EDGE_WEIGHT_TYPE: GEO", /line 14: EDGE_WEIGHT_TYPE GEO is not supported/],
  ["EDGE_WEIGHT_SECTION\n1", /line 14: .*needs EDGE_WEIGHT_TYPE : EXPLICIT/],
  ["EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_SECTION\n1 2 3 4 5 6", /line 15: .*has 16 numbers.* has 6/],
  [`DISTANCE: 9\n${WINDOWS}`, /line 14: DISTANCE is not supported with windows/],
  [WINDOWS.replace("2 0", "2 200"), /line 16: the due date 100 is before the ready time 200/],
  ["SERVICE_TIME_SECTION\n1 0\n2 -1\n3 0\n4 0", /line 16: expected a number of 0 or more/],
  ["SERVICE_TIME_SECTION\n1 0,5", /line 15: .*"0,5".*a point before decimals/],
])("%j is refused at its line", (added, message) =>
  expect(read(vrplib("CVRP", `CAPACITY: 9\n${added}`))).rejects.toThrow(message),
);

test("a TYPE with other rules is refused", () =>
  expect(read(CVRP.replace("CVRP", "OVRP"))).rejects.toThrow(/tiny.vrp.*\n.*line 1: TYPE OVRP is not supported/));

test("too many orders or zones are refused before any matrix is made", async () => {
  await expect(read(CVRP.replace(": 4", ": 1000000000"))).rejects.toThrow(/at most 20000 orders.*--first/);
  const rows = Array.from({ length: 2998 }, (_, at) => `${at + 3} 1 1 1 0 90 5\n`).join("");
  await expect(read(SOLOMON + rows, { speedProfile: Array(8).fill(1) })).rejects.toThrow(/at most 7 speeds/);
});

test("the public files of each dialect are read", async (context) => {
  const shapeOf = async (path) => {
    const problem = await readProblem(publicData(context, `benchmarks/${path}.vrp`), { first: 200 });
    const vehicles = problem.vehicles.reduce((total, { count = Infinity }) => total + count, 0);
    return [problem.objective, problem.depots.length, problem.orders.length, vehicles];
  };
  expect(await shapeOf("large/Leuven2")).toEqual(["distance", 1, 200, Infinity]);
  expect(await shapeOf("fleets/HFVRP-X148-HVRP")).toEqual(["cost", 1, 147, 55]);
  expect(await shapeOf("fleets/MDVRPTW-PR12A")).toEqual(["distance", 4, 200, 52]);
  expect(await shapeOf("fleets/SDVRPTW-PR12A")).toEqual(["distance", 1, 200, 56]);
  expect(await shapeOf("fleets/MTVRPTWR-R203R0.5")).toEqual(["distance", 1, 100, 8]);
  expect(await shapeOf("fleets/PCVRPTW-R1_10_2")).toEqual(["cost", 1, 200, 91]);
});

import { expect, test } from "vitest";
import { readProblem } from "../../src/index.js";
import { file } from "../support/files.js";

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

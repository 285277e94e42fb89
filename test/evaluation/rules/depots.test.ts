import { expect, test } from "vitest";
import { evaluate } from "../../../src/index.js";
import { plane } from "../../support/instances.js";

test.each([
  [["west", "east"], []],
  [
    ["east", "west"],
    ["v0 belongs at depot west here", "v0 belongs at depot east here"],
  ],
])("a route between the depots %j", async ([from, to], messages) => {
  const depots = ["west", "east"].map((id) => ({ id, location: { index: 0 } }));
  const stops = [
    { kind: "depot", id: from },
    { kind: "order", id: 1 },
    { kind: "depot", id: to },
  ];
  const { violations } = await evaluate(plane({ endDepot: "east" }, [{ at: 1 }], { depots }), {
    routes: [{ vehicleType: "v0", stops }],
  });
  expect(violations.map(({ message }) => message)).toEqual(messages);
});

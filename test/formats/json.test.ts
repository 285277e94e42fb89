import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { JSON_LIMITS, JsonGauge } from "../../src/formats/json/gauge.js";
import { joinPieces, piecesOf } from "../../src/formats/json/pieces.js";
import { readJsonValue } from "../../src/formats/json/read-json.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { source } from "../support/files.js";
import { ERRAND } from "../support/fork.js";
import { times } from "../support/generate.js";

const LIMITS = { nesting: 4, text: 6, key: 9, entries: 3, longEntries: 5, keys: 2, unusualKeys: 9, values: 9 };

function gaugeOf(text, chunkLength, limits) {
  const gauge = new JsonGauge("It", limits);
  for (let at = 0; at < text.length; at += chunkLength) gauge.feed(text.slice(at, at + chunkLength));
  return gauge;
}

const valuesIn = (value) =>
  Object.values(typeof value === "object" ? (value ?? {}) : {}).reduce((count, entry) => count + valuesIn(entry), 1);

test("the gauge counts every value, however the text is cut and indented", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.integer({ min: 1, max: 9 }), fc.nat(2), (value, chunkLength, indent) => {
      const { values, cells } = gaugeOf(JSON.stringify(value, undefined, indent), chunkLength, JSON_LIMITS);
      expect(values + cells).toBe(valuesIn(value));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ['{"a": [0, {"b": [1, 2, 3, 4]}]}', /a\[1\]\.b: has more than 3 entries/],
  ['{"data": {"b": [1, 2, 3, 4, 5, 6]}}', /data\.b: has more than 5 entries/],
  ["[1, 2, 3, 4, 5, 6]", /has more than 5 entries/],
  ['[{"a": 1, "b": 2, "c": 3}]', /\[0\]: has more than 2 keys/],
  ['{"a": ["", "1234567"]}', /a\[1\]: is a text of more than 6 characters/],
  ['{"a": {"1234567890": 1}}', /a: has a key of more than 9 characters/],
  ["[[[[[]]]]]", /nested deeper than the limit of 4/],
  ["[[1, 2], [3, 4], [5, 6]]", /more than the limit of 9 values/],
  ['{"durations": [["a", "b"], ["c", "d"], ["e", "f"]]}', /more than the limit of 9 values/],
])("%s is refused at the place that is past a limit", (text, message) => {
  for (const chunkLength of [1, 100]) expect(() => gaugeOf(text, chunkLength, LIMITS)).toThrow(message);
});

test("what is at each limit passes, and the cells of a matrix are no values", () => {
  const text = '{"durations": [[0, 1, 2], [1, 0, null], [2, 1, 0]], "a": [["\\\\", "[\\",{}"]]}';
  expect(gaugeOf(text, 1, LIMITS)).toMatchObject({ values: 9, cells: 9 });
});

test("keys that are slow to parse are limited, and like objects are not", () => {
  const objects = (count, keys, keyOf) =>
    times(count, (object) => Object.fromEntries(times(keys, (key) => [keyOf(object, key), 1])));
  const measure = (value) => () => gaugeOf(JSON.stringify(value), 1000, { ...JSON_LIMITS, unusualKeys: 3000 });
  const alike = objects(2000, 10, (_, key) => `k${key}`);
  const unlike = (count, keys) => objects(count, keys, (object, key) => `k${object}-${key}`);
  expect(measure([alike, unlike(1500, 1), alike])).not.toThrow();
  expect(measure(unlike(400, 10))).toThrow(/limit of 3,000 unusual keys/);
  expect(measure(objects(40, 200, (_, key) => `k${key}`))).toThrow(/unusual keys/);
  expect(measure([unlike(1500, 1), alike])).toThrow(/unusual keys/);
});

test("a value comes back from its pieces, with its keys in order and its prototype untouched", async () => {
  const many = JSON.stringify(times(30_000, (at) => (at % 2 ? at / 2 : { id: `é${at}` })));
  for (const text of ["5", "[]", `{"z":1,"__proto__":{"b":${many},"a":[${many},[],${many}]},"y":{}}`]) {
    const value = await joinPieces(piecesOf(JSON.parse(text)));
    expect([JSON.stringify(value) === text, value.b]).toEqual([true, undefined]);
  }
  expect(piecesOf(JSON.parse(many)).length).toBeGreaterThan(2);
});

test("a large file reads as a small one does, and is admitted before it is parsed", async () => {
  const text = JSON.stringify({ orders: times(40_000, (id) => ({ id })) }, undefined, 1);
  expect(await readJsonValue(source("day.json", gzipSync(text)))).toEqual(JSON.parse(text));
  const broken = source("day.json", text.replace('"id": 39999', "'id': 1"));
  await expect(readJsonValue(broken)).rejects.toThrow(/day.json is not valid JSON at line 120001/);
  const admit = ({ values }) => {
    throw new Error(`No room for ${values}`);
  };
  await expect(readJsonValue({ ...broken, admit })).rejects.toThrow("No room for 80002");
});

function faultsOf(changes) {
  try {
    checkProblem({ ...ERRAND, ...changes });
  } catch ({ faults }) {
    return faults;
  }
}

test("a list is refused unread if it is too long, and read no further than there are faults enough", () => {
  const withSkills = (count) => ({ ...ERRAND.orders[0], skills: times(count, Number) });
  expect(faultsOf({ orders: [withSkills(1e6)] })).toEqual([
    { path: "orders[0].skills", message: "has more than 20,000 entries. Shorten it" },
  ]);
  const faults = faultsOf({ orders: times(100, () => withSkills(20_000)) });
  expect(faults.slice(-2).map(({ path, message }) => `${path} ${message}`)).toEqual([
    "orders[0].skills was not checked beyond entry 2000",
    "orders was not checked beyond entry 0",
  ]);
});

test("many unknown keys or names give a short answer", () => {
  const [{ message }] = faultsOf(Object.fromEntries(times(5000, (at) => [`key${at}`, 1])));
  expect(message).toMatch(/^(unknown key [^"]*"key\d"[^"]*){5}And 4995 more\.$/);
  const faults = faultsOf({ locks: times(60, () => ({ vehicle: "trck", ids: [] })) });
  expect(faults.map((fault) => fault.message.includes("truck-1"))).toEqual(times(60, (at) => at < 50));
  const vehicles = times(3, (id) => ({ id, names: times(7000, (at) => `${id} ${at}`) }));
  expect(faultsOf({ vehicles })).toMatchObject([{ message: expect.stringContaining("20000 names in all") }]);
});

import { expect, test } from "vitest";
import { SharedReads } from "../../src/service/queue/shared-reads.js";

test("callers who come during a read share the next one, even if the first fails", async () => {
  let count = 0;
  const reads = new SharedReads(async (key) => {
    if (++count === 1) throw new Error("away");
    return `${key} ${count}`;
  });
  const answers = ["a", "a", "a", "b"].map((key) => reads.get(key).catch(({ message }) => message));
  expect(await Promise.all(answers)).toEqual(["away", "a 3", "a 3", "b 2"]);
  expect(await reads.get("a")).toBe("a 4");
});

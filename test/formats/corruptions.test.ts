import { expect, test } from "vitest";
import { answerTo, runCase } from "../../bench/corruptions/cases.js";
import { folder } from "../support/files.js";
import { intactFiles } from "../support/intact-files.js";

const CASES = 50 * Number(process.env.SPITS_TEST_RUNS ?? 1);
const all = await intactFiles();

test.each([...new Set(all.map(({ format }) => format))])(
  "%s is read when intact, and when corrupted gives a result or an error that names the file",
  async (format) => {
    const own = folder();
    for (const intact of all.filter((each) => each.format === format))
      expect(await answerTo(intact, own)).toMatchObject({ answer: "result" });
    const outcomes = [];
    for (let number = 0; number < CASES; number++)
      outcomes.push({ number, ...(await runCase(all, format, 1, number, own)) });
    expect(outcomes.filter(({ answer }) => answer === "other")).toEqual([]);
    expect(outcomes.map(({ answer }) => answer)).toContain("input error");
  },
);

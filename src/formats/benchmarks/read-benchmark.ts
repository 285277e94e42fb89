import type { Problem } from "../../model/problem.js";
import { benchmarkProblem } from "./benchmark-problem.js";
import { BenchmarkText } from "./benchmark-text.js";
import { travelOf } from "./benchmark-travel.js";
import { readLiLim } from "./li-lim.js";
import { readSolomon } from "./solomon.js";
import { readVrplib } from "./vrplib.js";

const SOLOMON_SIGN: RegExp = /^[^\S\r\n]*(VEHICLE\s*$|CUST\s+NO)/im;
const VRPLIB_SIGN: RegExp = /^[^\S\r\n]*(DIMENSION\s*:|(NODE_COORD|EDGE_WEIGHT|DEMAND)_SECTION)/im;
/** A line of three numbers, and then one of nine for the depot. */
const LI_LIM_SIGN: RegExp = /^\s*(?:[\d.]+[^\S\r\n]+){2}[\d.]+[^\S\r\n]*[\r\n]\s*0(?:[^\S\r\n]+-?[\d.]+){8}\s/;
/** A sign stands within this many characters of the start. */
const SIGN_CHARACTERS: number = 2000;

export function isBenchmarkText(text: string): boolean {
  return [SOLOMON_SIGN, VRPLIB_SIGN, LI_LIM_SIGN].some((sign) => sign.test(text.slice(0, SIGN_CHARACTERS)));
}

/** Reads the `first` orders of a Solomon, Homberger, Li and Lim or VRPLIB file. `speeds` are kilometres a minute, one per zone. */
export async function readBenchmark(
  whole: string,
  name: string,
  first: number = Infinity,
  speeds: number[] = [1],
  prefersPlane: boolean = false,
): Promise<Problem> {
  const start = whole.slice(0, SIGN_CHARACTERS);
  const read = VRPLIB_SIGN.test(start) ? readVrplib : LI_LIM_SIGN.test(start) ? readLiLim : readSolomon;
  const benchmark = await read(await BenchmarkText.of(whole, name), first);
  return benchmarkProblem(benchmark, travelOf(benchmark, { speeds, prefersPlane }, name));
}

import { InputError } from "../model/errors.js";

/** A benchmark instance as its file has it, in kilometres and minutes. The depot is the first node. */
export interface BenchmarkText {
  vehicles?: number;
  capacity: number;
  nodes: BenchmarkNode[];
  /** Where the file lists them. Otherwise they are straight lines, unrounded. */
  kilometres?: number[][];
}

export interface BenchmarkNode {
  id: string;
  x: number;
  y: number;
  demand: number;
  window?: [number, number];
  serviceMinutes: number;
}

interface Line {
  number: number;
  text: string;
}

export function isBenchmarkText(text: string): boolean {
  return /^\s*(VEHICLE\s*$|CUST NO|DIMENSION\s*:)/im.test(text.slice(0, 2000));
}

/** Reads Solomon's format, which Gehring and Homberger also use, or VRPLIB's. */
export function parseBenchmark(text: string, name: string): BenchmarkText {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index) => ({ number: index + 1, text: line.trim() }))
    .filter((line) => line.text !== "" && line.text !== "\x1a");
  const reader = new LineReader(name);
  return /^\s*DIMENSION\s*:/im.test(text) ? parseVrplib(lines, reader) : parseSolomon(lines, reader);
}

class LineReader {
  private readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  fail(message: string, line?: Line): never {
    throw new InputError(`${this.name} is not a valid benchmark file`, [
      { path: line ? `line ${line.number}` : "", message },
    ]);
  }

  numbers(line: Line, count?: number): number[] {
    const values = line.text.split(/\s+/).map(Number);
    if (!values.every(Number.isFinite)) this.fail(`expected only numbers, found "${line.text}"`, line);
    if (count !== undefined && values.length !== count)
      this.fail(`expected ${count} numbers, found ${values.length}`, line);
    return values;
  }
}

function parseSolomon(lines: Line[], reader: LineReader): BenchmarkText {
  const fleetAt = lines.findIndex((line) => /^NUMBER\s+CAPACITY/i.test(line.text)) + 1;
  const nodesAt = lines.findIndex((line) => /^CUST NO/i.test(line.text)) + 1;
  if (fleetAt === 0 || nodesAt === 0 || nodesAt === lines.length)
    reader.fail('expected the headings "NUMBER CAPACITY" and "CUST NO.", with rows below them');
  const [vehicles, capacity] = reader.numbers(lines[fleetAt], 2);
  const nodes = lines.slice(nodesAt).map((line): BenchmarkNode => {
    const [id, x, y, demand, opens, closes, serviceMinutes] = reader.numbers(line, 7);
    if (closes < opens) reader.fail(`the due date ${closes} is before the ready time ${opens}`, line);
    return { id: String(id), x, y, demand, window: [opens, closes], serviceMinutes };
  });
  return { vehicles, capacity, nodes };
}

const SECTIONS: string[] = [
  "NODE_COORD",
  "DEMAND",
  "TIME_WINDOW",
  "SERVICE_TIME",
  "EDGE_WEIGHT",
  "DEPOT",
  "DISPLAY_DATA",
];

/** Nodes keep the file's numbers for ids. */
function parseVrplib(lines: Line[], reader: LineReader): BenchmarkText {
  const fields = new Map<string, string>();
  const sections = new Map<string, Line[]>();
  let section: Line[] | undefined;
  for (const line of lines.filter(({ text }) => text.toUpperCase() !== "EOF")) {
    const heading = /^([A-Z_]+)_SECTION\s*:?$/i.exec(line.text)?.[1].toUpperCase();
    const field = /^([A-Z_]+)\s*:\s*(.*)$/i.exec(line.text);
    if (heading) {
      if (!SECTIONS.includes(heading)) reader.fail(`${heading}_SECTION is not supported`, line);
      section = [];
      sections.set(heading, section);
    } else if (field) fields.set(field[1].toUpperCase(), field[2]);
    else (section ?? reader.fail('expected "KEY : value" or a section', line)).push(line);
  }
  const numeric = (key: string): number | undefined => {
    if (fields.has(key) && !(Number(fields.get(key)) >= 0))
      reader.fail(`${key} must be a number, found "${fields.get(key)}"`);
    return fields.has(key) ? Number(fields.get(key)) : undefined;
  };
  const size = numeric("DIMENSION") as number;
  const table = (name: string, width: number): number[][] | undefined => {
    const rows = sections
      .get(name)
      ?.map((line) => reader.numbers(line, width + 1))
      .sort((a, b) => a[0] - b[0]);
    if (rows && (rows.length !== size || rows.some(([id], at) => id !== at + 1)))
      reader.fail(`${name}_SECTION needs one row for each of the nodes 1 to ${size}`);
    return rows?.map((row) => row.slice(1));
  };
  const weightType = fields.get("EDGE_WEIGHT_TYPE")?.toUpperCase() ?? "EUC_2D";
  if (weightType !== "EUC_2D" && weightType !== "EXPLICIT")
    reader.fail(`EDGE_WEIGHT_TYPE ${weightType} is not supported. Use EUC_2D or EXPLICIT`);
  const depots = (sections.get("DEPOT") ?? []).flatMap((line) => reader.numbers(line)).filter((id) => id > 0);
  if (depots.some((id) => id !== 1)) reader.fail("only node 1 can be the depot");

  const points =
    table("NODE_COORD", 2) ?? (weightType === "EXPLICIT" ? undefined : reader.fail("NODE_COORD_SECTION is missing"));
  const demands = table("DEMAND", 1) ?? reader.fail("DEMAND_SECTION is missing");
  const [windows, services] = [table("TIME_WINDOW", 2), table("SERVICE_TIME", 1)];
  if (!windows && /TW/i.test(fields.get("TYPE") ?? "")) reader.fail("TIME_WINDOW_SECTION is missing");
  const weights =
    weightType === "EXPLICIT" ? (sections.get("EDGE_WEIGHT") ?? []).flatMap((line) => reader.numbers(line)) : undefined;
  if (weights && weights.length !== size * size)
    reader.fail(`EDGE_WEIGHT_SECTION needs a FULL_MATRIX of ${size} by ${size} numbers`);
  return {
    vehicles: numeric("VEHICLES"),
    capacity: numeric("CAPACITY") ?? reader.fail("CAPACITY is missing"),
    nodes: demands.map(([demand], at) => ({
      id: String(at + 1),
      x: points?.[at][0] ?? 0,
      y: points?.[at][1] ?? 0,
      demand,
      window: windows?.[at] as [number, number] | undefined,
      serviceMinutes: services?.[at][0] ?? (at === 0 ? 0 : (numeric("SERVICE_TIME") ?? 0)),
    })),
    kilometres: weights && demands.map((_, row) => weights.slice(row * size, (row + 1) * size)),
  };
}

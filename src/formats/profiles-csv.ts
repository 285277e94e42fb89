import { InputError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import { DAY } from "../model/time.js";
import type { Direction } from "../roads/link.js";
import {
  ALL_DAYS,
  type LinkProfiles,
  mostZonesInADay,
  type Profile,
  type ProfileKind,
  ProfileShelf,
  type ProfilesByLink,
  WEEKDAYS,
  type Zone,
  zonesOf,
} from "../roads/profile.js";
import type { Source } from "./files.js";
import { excerpt, tooMany } from "./refusals.js";
import { CellError, csvLine, formatTimeOfDay } from "./tables/cells.js";
import type { Row } from "./tables/row.js";
import { readTable, type TableSpec } from "./tables/table.js";

type Column = "link_id" | "direction" | "days" | "start" | "end" | "speed_kmh" | "price_per_km";

/** The two kinds of file differ in their last column only. */
const VALUES: Record<ProfileKind, { column: Column; least: number; most: number }> = {
  speeds: { column: "speed_kmh", least: 0.1, most: 300 },
  tolls: { column: "price_per_km", least: 0, most: 1e6 },
};

const COLUMNS: TableSpec<Column>["columns"] = {
  link_id: ["link", "wvk_id", "wegvak"],
  direction: ["richting"],
  days: ["day", "dagen", "dag"],
  start: ["begin", "van"],
  end: ["eind", "einde", "tot"],
  speed_kmh: ["speed", "snelheid", "snelheid_kmh"],
  price_per_km: ["price", "toll_per_km", "prijs", "prijs_per_km", "tarief"],
};

export const DIRECTION_WORDS: Record<string, Direction[]> = {
  forward: ["forward"],
  backward: ["backward"],
  both: ["forward", "backward"],
  heen: ["forward"],
  terug: ["backward"],
  beide: ["forward", "backward"],
};

const DAY_NAMES: string[][] = [
  ["mon", "monday", "ma", "maandag"],
  ["tue", "tuesday", "di", "dinsdag"],
  ["wed", "wednesday", "wo", "woensdag"],
  ["thu", "thursday", "do", "donderdag"],
  ["fri", "friday", "vr", "vrijdag"],
  ["sat", "saturday", "za", "zaterdag"],
  ["sun", "sunday", "zo", "zondag"],
];
const DAY_GROUPS: Map<string, number> = new Map([
  ["all", ALL_DAYS],
  ["alle", ALL_DAYS],
  ["weekdays", WEEKDAYS],
  ["werkdagen", WEEKDAYS],
  ["weekend", ALL_DAYS ^ WEEKDAYS],
]);

/** In one direction. A row for each minute of the week stays well under this. */
const MOST_ROWS_PER_LINK: number = 20_000;

/** Where rows overlap, the later one holds. */
export async function readProfiles(source: Source, kind: ProfileKind): Promise<ProfilesByLink> {
  const { column, least, most } = VALUES[kind];
  // Four numbers per row rather than an object: a national file has millions of rows.
  const rows = new Map<string, Record<Direction, number[]>>();
  const daysOf = new Map<string, number>();
  await readTable(source, { columns: COLUMNS, needs: [["link_id", "start", "end", column]] }, (row) => {
    const id = row.key("link_id") ?? row.missing("link_id");
    const text = row.text("days") ?? "all";
    if (!daysOf.has(text)) daysOf.set(text, row.read("days", parseDays) ?? ALL_DAYS);
    const zone = [daysOf.get(text) as number, ...spanOf(row), row.numeric(column, least, most) ?? row.missing(column)];
    const ofLink = rows.get(id) ?? { forward: [], backward: [] };
    for (const direction of row.choice("direction", DIRECTION_WORDS) ?? DIRECTION_WORDS.both)
      if (ofLink[direction].push(...zone) > MOST_ROWS_PER_LINK * zone.length)
        throw tooMany(source.name, MOST_ROWS_PER_LINK, `rows for link ${excerpt(id)}`, "Join some");
    rows.set(id, ofLink);
  });

  const shelf = new ProfileShelf();
  const byLink: ProfilesByLink = new Map();
  for (const [id, ofLink] of rows) {
    const profiles: LinkProfiles = {};
    for (const direction of DIRECTION_WORDS.both.filter((direction) => ofLink[direction].length > 0)) {
      const profile = shelf.profileOf(zonesFrom(ofLink[direction]));
      if (profile.starts.length > LIMITS.zonesPerDay && mostZonesInADay(profile) > LIMITS.zonesPerDay) {
        throw new InputError(
          `${source.name} gives link ${id} ${mostZonesInADay(profile)} zones in a day. Join some: the most is ${LIMITS.zonesPerDay}`,
        );
      }
      profiles[direction] = profile;
    }
    byLink.set(id, profiles);
  }
  return byLink;
}

function zonesFrom(numbers: number[]): Zone[] {
  return Array.from({ length: numbers.length / 4 }, (_, zone) => {
    const [days, start, end, value] = numbers.slice(4 * zone, 4 * zone + 4);
    return { days, start, end, value };
  });
}

/** An end before the start lies on the next day. */
function spanOf(row: Row<Column>): [start: number, end: number] {
  const start = row.time("start") ?? row.missing("start");
  const end = row.time("end") ?? row.missing("end");
  if (start >= DAY) row.fail("start", "must be before 24:00");
  if (end === start && end > 0) row.fail("end", "equals the start. For a whole day write 00:00 to 24:00");
  if (end > start + DAY) row.fail("end", "is more than a day after the start");
  return [start, end > start ? end : end + DAY];
}

function parseDays(text: string): number {
  const dayOf = (name: string): number => {
    const day = DAY_NAMES.findIndex((names) => names.includes(name));
    if (day < 0) throw new CellError(`"${text}" names no days. Write all, mon-fri, sat, or a list such as "mon wed"`);
    return day;
  };
  let days = 0;
  for (const part of text
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/ ?(-|–|t\/m) ?/g, "-")
    .split(/[\s,;+]+/)) {
    days |= DAY_GROUPS.get(part) ?? 0;
    if (DAY_GROUPS.has(part)) continue;
    const [first, last = first] = part.split("-").map(dayOf);
    for (let day = first; day <= last + (last < first ? 7 : 0); day++) days |= 1 << (day % 7);
  }
  return days;
}

export function formatDays(days: number): string {
  if (days === ALL_DAYS) return "all";
  const bits = DAY_NAMES.map((_, day) => (days >> day) & 1).join("");
  return [...bits.matchAll(/1+/g)]
    .map(
      ({ index, 0: run }) => DAY_NAMES[index][0] + (run.length > 1 ? `-${DAY_NAMES[index + run.length - 1][0]}` : ""),
    )
    .join(" ");
}

export function* profileLines(byLink: ProfilesByLink, kind: ProfileKind): Generator<string> {
  yield csvLine(["link_id", "direction", "days", "start", "end", VALUES[kind].column]);
  const rowsOf = new Map<Profile, string[]>();
  for (const [id, { forward, backward }] of byLink) {
    const directions = forward === backward ? { both: forward } : { forward, backward };
    for (const [direction, profile] of Object.entries(directions)) {
      if (!profile) continue;
      const rows =
        rowsOf.get(profile) ??
        zonesOf(profile).map(({ days, start, end, value }) =>
          csvLine([formatDays(days), formatTimeOfDay(start), formatTimeOfDay(end), value]),
        );
      rowsOf.set(profile, rows);
      const lead = csvLine([id, direction]).trimEnd();
      yield rows.map((row) => `${lead},${row}`).join("");
    }
  }
}

/** Works out where a network lies from some of its points. It asks no outside service: the borders are in the libraries. */

import { createRequire } from "node:module";
import {
  type Box,
  boxAround,
  contains,
  grown,
  isNearNetherlands,
  type LonLat,
  overlaps,
  type Point,
} from "../../model/coordinates.js";
import { countryCoder } from "../../model/countries.js";
import { InputError } from "../../model/errors.js";
import { knowsHolidaysOf } from "../../model/holidays.js";
import { DUTCH, type Locale, RD } from "../../model/locale.js";
import { geodesicMeters } from "../../model/projection.js";
import { clockOffsetAt, DAY } from "../../model/time.js";
import { groupBy, range, sum } from "../../util/arrays.js";
import { degreesOrNaN, pointOrNaN } from "./conversion.js";
import { crsLabel, crsNamed } from "./coordinate-system.js";

/** The network that a file is to replace. A new release of the same area keeps its locale. */
export interface Predecessor {
  locale: Locale;
  extent: Box;
}

export interface Clues {
  fileName: string;
  /** The file's own coordinate system. */
  fileCrs: string;
  samples: LonLat[];
  given: Partial<Locale>;
  predecessor?: Predecessor;
}

/** A network in or next to the Netherlands is Dutch if at least this share of it lies there. */
const LEAST_DUTCH_SHARE: number = 0.05;
/** A country or a clock is taken without a word if it has this share of the network. */
const CLEAR_SHARE: number = 0.8;
/** A coordinate system fits if its metres are true to within this. A network may outgrow its own up to the second. */
const SCALE_ERRORS: { fitting: number; usable: number } = { fitting: 0.005, usable: 0.25 };

/** What a user gave, in the spelling that is stored. Throws for what is not known. */
export function checkedLocale({ crs, timeZone, country }: Partial<Locale>): Partial<Locale> {
  return {
    crs: crs === undefined ? undefined : crsNamed(crs, "--crs"),
    timeZone: timeZone === undefined ? undefined : timeZoneNamed(timeZone),
    country: country === undefined ? undefined : countryNamed(country),
  };
}

function timeZoneNamed(name: string): string {
  try {
    const { timeZone } = new Intl.DateTimeFormat("en", { timeZone: name.trim() }).resolvedOptions();
    // Some runtimes answer with an older name for the same zone.
    return timeZone.toLowerCase() === name.trim().toLowerCase() ? timeZone : name.trim();
  } catch {
    throw new InputError(`"${name}" is no time zone. Give --time-zone a name such as Europe/Berlin`);
  }
}

function countryNamed(name: string): string {
  const [, country = name, state] = /^([a-z]{2})-(\w{1,3})$/i.exec(name.trim()) ?? [];
  const code = countryCoder().feature(country.trim())?.properties.iso1A2;
  if (!code) throw new InputError(`"${name}" is no country. Give --country a code such as DE, or DE-BY for a state`);
  if (state === undefined) return code;
  if (knowsHolidaysOf(`${code}-${state.toUpperCase()}`)) return `${code}-${state.toUpperCase()}`;
  throw new InputError(`Spits knows no holidays of the state "${name}". Give --country ${code}`);
}

export function findLocale(clues: Clues, warn: (message: string) => void): Locale {
  const { samples, given, predecessor } = clues;
  const countries = samples.map(({ lon, lat }) => countryCoder().iso1A2Code([lon, lat], { level: "territory" }) ?? "");
  const dutchShare = countries.filter((code) => code === "NL").length / samples.length;
  const isDutch =
    given.country?.startsWith("NL") ?? (dutchShare >= LEAST_DUTCH_SHARE && samples.every(isNearNetherlands));
  const [commonest] = byFrequency(countries.filter(Boolean), String);
  const kept =
    predecessor && isSameArea(samples, predecessor, isDutch ? "NL" : commonest?.[0]) ? predecessor.locale : undefined;
  const usual = kept ?? (isDutch ? DUTCH : undefined);
  const country = given.country ?? usual?.country ?? countryOf(clues, commonest, warn);
  const timeZone = given.timeZone ?? usual?.timeZone ?? timeZoneOf(clues, countries, country);
  if (!knowsHolidaysOf(country))
    warn(`Spits knows no public holidays of ${country}, so every day has its weekday's traffic`);
  return { crs: crsOf(clues, usual?.crs, warn), timeZone, country };
}

/** The groups, the largest first. */
function byFrequency<T>(items: T[], keyOf: (item: T) => string): T[][] {
  return [...groupBy(items, keyOf).values()].sort((a, b) => b.length - a.length);
}

/** Most of the file lies where the old network did, or the file has grown around it within one country. */
function isSameArea(samples: LonLat[], { locale, extent }: Predecessor, country: string | undefined): boolean {
  if (!(scaleErrorOf(locale.crs, samples) < SCALE_ERRORS.usable)) return false;
  const points = samples.map((sample) => pointOrNaN(sample, locale.crs));
  const around = grown(extent, 1000);
  if (2 * points.filter(({ x, y }) => contains(around, x, y)).length > points.length) return true;
  return locale.country.slice(0, 2) === country && overlaps(around, boxAround(points));
}

function countryOf(
  { fileName, samples }: Clues,
  commonest: string[] | undefined,
  warn: (message: string) => void,
): string {
  if (!commonest) {
    const [{ lon, lat }] = samples;
    throw new InputError(
      `${fileName} lies in no country, at lon ${lon.toFixed(3)}, lat ${lat.toFixed(3)}. Check that longitude comes first, or give --country and --time-zone`,
    );
  }
  if (commonest.length < CLEAR_SHARE * samples.length)
    warn(
      `it lies in several countries, and gets the holidays and speed limits of ${commonest[0]}. To choose another, give --country`,
    );
  return commonest[0];
}

/** Zones whose clocks agree all year count as one. */
function timeZoneOf({ fileName, samples }: Clues, countries: string[], country: string): string {
  const zoneAt: (lat: number, lon: number) => string = createRequire(import.meta.url)("@photostructure/tz-lookup");
  const zones = samples.map(({ lon, lat }, at) => ({
    name: zoneAt(lat, lon),
    isOwn: countries[at] === country.slice(0, 2),
  }));
  const now = Date.now() / 1000;
  const clocks = byFrequency(zones, ({ name }) =>
    range(0, 12)
      .map((month) => clockOffsetAt(now + 30 * DAY * month, name))
      .join(),
  );
  const [name, ...others] = clocks.map((same) => {
    const own = same.filter(({ isOwn }) => isOwn);
    return byFrequency(own.length > 0 ? own : same, (zone) => zone.name)[0][0].name;
  });
  if (clocks[0].length >= CLEAR_SHARE * samples.length && !name.startsWith("Etc/")) return name;
  const found = others.length > 0 ? `in several time zones: ${[name, ...others].join(", ")}` : "in no known time zone";
  throw new InputError(`${fileName} lies ${found}. Say with --time-zone which clock its plans follow`);
}

/** The one that was given, the usual one, the file's own if it fits, or else the UTM zone of the middle. */
function crsOf(
  { fileName, fileCrs, samples, given }: Clues,
  usual: string | undefined,
  warn: (message: string) => void,
): string {
  const fits = (crs: string, most: number): boolean => scaleErrorOf(crs, samples) < most;
  if (given.crs !== undefined && fits(given.crs, 10 * SCALE_ERRORS.fitting)) return given.crs;
  const isOwnFitting = !fileCrs.includes("[") && fits(fileCrs, SCALE_ERRORS.fitting);
  const crs =
    (usual !== RD || fits(RD, SCALE_ERRORS.usable) ? usual : undefined) ??
    (isOwnFitting ? fileCrs : utmZoneOf(samples));
  if (!fits(crs, SCALE_ERRORS.usable))
    throw new InputError(`${fileName} covers too much of the globe for one map. Import a country or a region`);
  if (given.crs !== undefined)
    warn(`${crsLabel(given.crs)} does not measure true metres there, so the network's x and y are in ${crsLabel(crs)}`);
  return crs;
}

function utmZoneOf(samples: LonLat[]): string {
  // The mean of directions, so that a network may lie across the date line.
  const [east, north] = [Math.cos, Math.sin].map((part) => sum(samples.map(({ lon }) => part((lon * Math.PI) / 180))));
  const zone = 1 + (Math.floor(((Math.atan2(north, east) * 180) / Math.PI + 180) / 6) % 60);
  // The southern zones count up to ten million metres at the equator, which is the most that a coordinate may be.
  return `EPSG:${(samples.every(({ lat }) => lat < -1) ? 32700 : 32600) + zone}`;
}

const PROBE_METERS: number = 100;

/** The metres on the ground that one metre of a coordinate system stands for, eastward and northward. */
export function scalesAt({ x, y }: Point, crs: string): number[] {
  const here = degreesOrNaN({ x, y }, crs);
  return [degreesOrNaN({ x: x + PROBE_METERS, y }, crs), degreesOrNaN({ x, y: y + PROBE_METERS }, crs)].map(
    ({ lon, lat }) => geodesicMeters([here.lon, here.lat, lon, lat]) / PROBE_METERS,
  );
}

/** The largest at any of the points. It is NaN where the system does not reach. */
function scaleErrorOf(crs: string, samples: LonLat[]): number {
  const errors = samples
    .map((sample) => pointOrNaN(sample, crs))
    .flatMap((point) =>
      Math.abs(point.x) < 1e7 && Math.abs(point.y) < 1e7
        ? scalesAt(point, crs).map((scale) => Math.abs(scale - 1))
        : Number.NaN,
    );
  return Math.max(...errors);
}

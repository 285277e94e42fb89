/** Numbers with units, as OpenStreetMap's tags have them. Each reader gives undefined for a text that it cannot read. */
import type { VehicleSize } from "../../../model/vehicle-profile.js";
import { generalLimitKmh, LIMIT_ZONES } from "../../../roads/general-limits.js";

const METERS_PER_INCH: number = 0.0254;
const METERS: Record<string, number> = {
  "": 1,
  m: 1,
  meter: 1,
  meters: 1,
  metres: 1,
  cm: 0.01,
  ft: 12 * METERS_PER_INCH,
};
const KILOGRAMS: Record<string, number> = {
  "": 1000,
  t: 1000,
  ton: 1000,
  tons: 1000,
  tonnes: 1000,
  kg: 1,
  st: 907.185,
  lt: 1016.047,
  lb: 0.453592,
  lbs: 0.453592,
};

/** In metres or kilograms, from `3.8`, `3,8 m`, `12'6"`, `7.5t` or `10000 lbs`. Of several, the lowest. */
export function parseSize(text: string, size: keyof VehicleSize): number | undefined {
  const units = size.endsWith("Kg") ? KILOGRAMS : METERS;
  const values = text.split(";").map((part) => {
    const [, feet, inches = "0"] = /^\s*(\d+)\s*(?:'|ft)\s*(?:([\d.]+)\s*(?:"|''|in)?)?\s*$/.exec(part) ?? [];
    if (feet && units === METERS) return METERS_PER_INCH * (12 * Number(feet) + Number(inches));
    const [, number = "", unit = ""] = /^\s*(\d+(?:[.,]\d+)?)\s*([a-z]*)\s*$/i.exec(part) ?? [];
    const value = Number(number.replace(/,(?=\d{3}$)/, "").replace(",", "."));
    // Nobody means a thousand tonnes.
    return units === KILOGRAMS && unit === "" && value >= 1000 ? value : value * units[unit.toLowerCase()];
  });
  const least = Math.min(...values);
  return least > 0 ? Math.round(1000 * least) / 1000 : undefined;
}

const KM_PER_MILE: number = 1.609344;
const ZONE_NAMES: Record<string, string> = { nsl_single: "rural", nsl_dual: "trunk", nsl_restricted: "urban" };

/** `50`, `30 mph`, `DE:urban`, `NL:zone30`, or the lowest of `100;120`. */
export function parseMaxSpeed(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  const speeds = text
    .toLowerCase()
    .split(";")
    .map((part) => speedIn(part.trim()))
    .filter((speed) => speed > 0 && speed <= 300);
  return speeds.length > 0 ? Math.min(...speeds) : undefined;
}

function speedIn(text: string): number {
  const [, country, name] = /^([a-z]{2})(?:-\w+)?:(.+)$/.exec(text) ?? [];
  if (text === "walk" || name === "walk" || name === "living_street") return 10;
  if (!country) return Math.round(Number.parseFloat(text) * (text.includes("mph") ? KM_PER_MILE : 1));
  const zone = LIMIT_ZONES.find((known) => known === name || known === ZONE_NAMES[name]);
  if (zone) return generalLimitKmh(country, zone);
  return Math.round(Number(/^zone:?(\d+)$/.exec(name)?.[1]) * (country === "gb" ? KM_PER_MILE : 1));
}

/** In seconds, from `20` minutes, `0:20`, `00:20:00` or `PT20M`. */
export function parseDuration(text: string | undefined = ""): number | undefined {
  const [, hours = "0", minutes = "0", seconds = "0"] =
    /^(\d+):(\d\d)(?::(\d\d))?$/.exec(text) ??
    /^PT(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?$/.exec(text) ??
    /^()(\d+)(?: ?min\w*)?$/.exec(text) ??
    [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds) || undefined;
}

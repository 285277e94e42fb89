/** What the id or the name of a Dutch site says of the marker post that it stands at. */
import type { Site } from "../site.js";

export interface Marker {
  /** Without its letter: one road is the A7 here and the N7 further on. */
  road: number;
  /** Rijkswaterstaat's `hr` and `vw`. A connecting road is a ramp or a parallel carriageway. */
  carriageway?: "main" | "connecting";
  km?: number;
  /** For want of a kilometre: a number that rises with it. */
  section?: number;
  /** Whether traffic drives towards the higher kilometres, which the Dutch call the right-hand side. */
  isRising?: boolean;
}

/** `0131hrr0132ra` is road 13, main carriageway, right, hectometre 132. `013hrr013200` counts in metres. */
const NATIONAL: RegExp = /(?:^|_)(\d{3})\d?(hr|vw)([a-z])(\d{6}|\d{4})(?!\d)/i;
/** A position in Rijkswaterstaat's BPS code, in hexadecimal: the road, the distance and the carriageway. */
const BPS: RegExp = /_MONICA_[01][01]D([\dA-F]{3})([\dA-F]{6})([\dA-F]{4})/;
const BPS_MAIN_CARRIAGEWAYS: Record<string, boolean | undefined> = { D007: true, D005: false };

/** Provinces write `N457 hmp 4.75 Re` or `N224.15 li`. A number later in a name is that of a side road, and one after a dot tells no order. */
const ROAD: RegExp = /^(?:[A-Z]{3}\w\w_(?:\w+?_)?)?[AN] ?(\d{1,3})(?!\d)/;
const KILOMETRE: RegExp = /(?<![a-z])(?:hmp|km)[ _.]*(\d+(?:[.,]\d+)?)/i;
const RIGHT_OR_LEFT: RegExp = /(?<=[\d _])(re|li)(?![a-z])/i;

/** Limburg's `PLB02_271350_LP` is road 271, section 350, left. */
const LIMBURG: RegExp = /^PLB\d\d_(\d{3})(\d{3})_([LR])/;

export function markerOf({ id, name = "" }: Pick<Site, "id" | "name">): Marker | undefined {
  return (
    nationalMarker(id) ?? nationalMarker(name) ?? bpsMarker(id) ?? limburgMarker(id) ?? provincialMarker([id, name])
  );
}

function nationalMarker(text: string): Marker | undefined {
  const [, road, kind, letter, distance] = NATIONAL.exec(text.toLowerCase()) ?? [];
  if (!road) return undefined;
  const km = Number(distance) / (distance.length === 4 ? 10 : 1000);
  return kind === "hr"
    ? { road: Number(road), carriageway: "main", km, isRising: { r: true, l: false }[letter] }
    : { road: Number(road), carriageway: "connecting", km };
}

function bpsMarker(id: string): Marker | undefined {
  const [, road, position, carriageway] = BPS.exec(id) ?? [];
  if (!road) return undefined;
  const bits = Number.parseInt(position, 16);
  const isRising = BPS_MAIN_CARRIAGEWAYS[carriageway];
  return {
    road: Number.parseInt(road, 16),
    carriageway: isRising === undefined ? "connecting" : "main",
    km: (bits >> 10) / 10 + ((bits & 1023) >> 2) / 1000,
    isRising,
  };
}

function limburgMarker(id: string): Marker | undefined {
  const [, road, section, side] = LIMBURG.exec(id) ?? [];
  return road ? { road: Number(road), section: Number(section), isRising: side === "R" } : undefined;
}

function provincialMarker(texts: string[]): Marker | undefined {
  const first = (pattern: RegExp): (string | undefined)[] =>
    texts.map((text) => pattern.exec(text)).find((found) => found !== null) ?? [];
  const [[, road], [, km], [, side]] = [ROAD, KILOMETRE, RIGHT_OR_LEFT].map(first);
  if (!road) return undefined;
  return {
    road: Number(road),
    km: km === undefined ? undefined : Number(km.replace(",", ".")),
    isRising: side === undefined ? undefined : side.toLowerCase() === "re",
  };
}

const WINDS: string[] = ["N", "NO", "O", "ZO", "Z", "ZW", "W", "NW"];
const WIND_IN_ID: RegExp = /^P(?:FR|GR)\w+_(N|NO|O|ZO|Z|ZW|W|NW)(?:_HTN\d+)?$/;
const WIND_IN_NAME: RegExp = /\b(?:richting |(?:noord|oost|zuid|west)-)(noord|oost|zuid|west)$/i;

/** The side, where it is spelt out in Dutch: an id that ends in `_ZO`, or a name that ends in `west-oost`. */
export function sideIn({ id, name = "" }: Pick<Site, "id" | "name">): number | undefined {
  const wind = WINDS.indexOf(WIND_IN_ID.exec(id)?.[1] ?? WIND_IN_NAME.exec(name)?.[1][0].toUpperCase() ?? "");
  return wind < 0 ? undefined : 45 * wind;
}

/** Of a link's road number, such as `A7` or `A1;N301`. */
export function roadNumbersIn(text: string): number[] {
  return [...text.matchAll(/\b[AN] ?(\d+)/g)].map(([, number]) => Number(number));
}

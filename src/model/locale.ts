/** Where a network lies: what its coordinates mean, which clock it follows, and whose holidays it keeps. */
export interface Locale {
  /** The coordinate system of `x` and `y`, in metres: an EPSG code such as `EPSG:28992`, or a PROJ definition. */
  crs: string;
  /** An IANA name, such as `Europe/Amsterdam`. */
  timeZone: string;
  /** An ISO 3166 code, such as `NL`. A state may follow, for its own holidays: `DE-BY`. */
  country: string;
}

/** The Dutch national grid. */
export const RD: string = "EPSG:28992";

/** It also holds where there is no network, as in a problem with a matrix. */
export const DUTCH: Readonly<Locale> = { crs: RD, timeZone: "Europe/Amsterdam", country: "NL" };

export function isSameLocale(a: Locale, b: Locale): boolean {
  return a.crs === b.crs && a.timeZone === b.timeZone && a.country === b.country;
}

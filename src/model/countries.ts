import { createRequire } from "node:module";
import type * as CountryCoder from "@rapideditor/country-coder";

const load: NodeJS.Require = createRequire(import.meta.url);

/** The world's borders. They take a while to load, so that waits until they are needed. */
export function countryCoder(): typeof CountryCoder {
  return load("@rapideditor/country-coder");
}

/** `country` is as in a locale: a state may follow it. */
export function drivesOnTheLeft(country: string): boolean {
  return countryCoder().driveSide(country.slice(0, 2)) === "left";
}

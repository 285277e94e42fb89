/**
 * A list of addresses is stored as pages of JSON, so that a search in a whole country reads a few kilobytes. Coordinates
 * are whole tenths of a metre, or millionths of a degree.
 */
import { WGS84 } from "../model/projection.js";

/** What is known of a list without reading its pages. */
export interface ListSummary {
  /** The coordinate system of its file. */
  crs: string;
  houses: number;
  streets: number;
  postcodes: number;
  towns: number;
}

/** A town's number is its index here. Streets whose town is not known are in towns without a name. */
export type TownsPage = [name: string, x: number, y: number, size: number][];

/** The streets of one town, each a `streetLine`, in the order of their keys. A city has thousands, and one text is read far sooner than as many objects. */
export type StreetsPage = string;

export interface StoredStreet {
  key: string;
  name: string;
  x: number;
  y: number;
  /** It is -1 for a street without houses. */
  housesPage: number;
}

/** It starts with a line break, and has tabs between its fields. */
export function streetLine({ key, name, x, y, housesPage }: StoredStreet): string {
  return `\n${[key, name.replace(/\s/g, " "), x, y, housesPage].join("\t")}`;
}

export function streetIn(line: string): StoredStreet {
  const [key, name, x, y, housesPage] = line.slice(1).split("\t");
  return { key, name, x: Number(x), y: Number(y), housesPage: Number(housesPage) };
}

/** A street's place in the list: its town's number, and its index in that town's page. */
export type StreetRef = [town: number, index: number];

/** The houses of one street, by number. Each of `xs` and `ys` is a step from the one before, or from the street's own. */
export interface StoredHouses {
  numbers: number[];
  xs: number[];
  ys: number[];
  /** Each is absent if no house has any. */
  additions?: string[];
  postcodes?: string[];
  estimated?: number[];
}

/** By `StreetRef`, joined with a comma. */
export type HousesPage = Record<string, StoredHouses | undefined>;

/** By the key of a postcode or a district. */
export type PostcodesPage = Record<string, [x: number, y: number, town: number, streets: StreetRef[]] | undefined>;

/** By the key of a street's name. */
export type NamesPage = [key: string, streets: StreetRef[]][];

const NAME_PAGES: number = 4096;

/** The keys under which the pages are stored. */
export const PAGE_KEYS = {
  towns: "towns",
  streets: (town: number): string => `streets ${town}`,
  houses: (page: number): string => `houses ${page}`,
  postcodes: (postcode: string): string => `postcodes ${[...postcode.slice(0, 10)].slice(0, 5).join("")}`,
  names: (streetKey: string): string => {
    let hash = 0;
    for (let at = 0; at < streetKey.length; at++) hash = (31 * hash + streetKey.charCodeAt(at)) % NAME_PAGES;
    return `names ${hash}`;
  },
} as const;

/** How many stored units make a metre or a degree. Either way a unit is about ten centimetres. */
export function unitsOf(crs: string): number {
  return crs === WGS84 ? 1e6 : 10;
}

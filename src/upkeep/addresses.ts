import { basename } from "node:path";
import type { z } from "zod";
import { addressSearch, type Correction, correctionKeys } from "../addresses/address-book.js";
import { AddressList } from "../addresses/address-list.js";
import { PageWriter } from "../addresses/list-pages.js";
import type { ListSummary } from "../addresses/pages.js";
import { wordsOf } from "../addresses/spelling.js";
import { readAddresses } from "../formats/addresses/read-addresses.js";
import type { Source } from "../formats/files.js";
import { checkKey } from "../formats/keys.js";
import type { AddressSearch } from "../model/address.js";
import { InputError, NotFoundError } from "../model/errors.js";
import type { Location } from "../model/problem.js";
import { addressPart, locationSchema } from "../model/problem-schema.js";
import { toLonLat } from "../model/projection.js";
import { closedObject, suggestion, validate } from "../model/validation.js";
import type { Store } from "../store/store.js";

export interface AddressReport extends ListSummary {
  name: string;
  /** How many rows or objects were left out, by reason. */
  skipped: Record<string, number>;
}

/** The list that a network's import brings along. */
export const NETWORK_LIST: string = "network";

/** A list goes by its file's name unless it is given one. Metres that the file does not declare are in `crs`, or in the network's system. */
export async function importAddresses(
  store: Store,
  source: Source,
  { name = basename(source.name), crs }: { name?: string; crs?: string } = {},
): Promise<AddressReport> {
  checkKey(name, "The list of addresses", "name");
  const { entries, skipped } = await readAddresses(source, crs ?? (await store.revisions.locale()).crs);
  const writer = new PageWriter(entries);
  await store.addresses.add(name, basename(source.name), writer);
  return { name, ...writer.summary, skipped };
}

/** For a network that has been imported. Its roads stand whatever is wrong with its addresses, so a fault is a warning. */
export async function importAddressesOf(
  store: Store,
  source: Source,
  crs: string,
): Promise<{ addresses?: AddressReport; warnings: string[] }> {
  try {
    return { addresses: await importAddresses(store, source, { name: NETWORK_LIST, crs }), warnings: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { warnings: [`its addresses were not imported. ${error.message}`] };
  }
}

export async function removeAddressList(store: Store, name: string): Promise<void> {
  if (await store.addresses.remove(name)) return;
  const names = (await store.addresses.lists()).map((list) => list.name);
  throw new NotFoundError(`There is no list of addresses "${name}". ${suggestion(name, names)}`);
}

/** Searches files in place of the store. They are read at the first search, and the first of them decides where they agree. */
export function searchInFiles(sources: Source[], crs: string): AddressSearch {
  let lists: Promise<AddressList[]> | undefined;
  return async (texts) => {
    lists ??= Promise.all(
      sources.map(async (source) => AddressList.inMemory((await readAddresses(source, crs)).entries)),
    );
    return addressSearch(await lists, crs)(texts);
  };
}

export async function searchInStore(store: Store): Promise<AddressSearch> {
  return store.addresses.searchIn((await store.revisions.locale()).crs);
}

export const correctionSchema: z.ZodType<{ address: string; location: Location }> = closedObject({
  address: addressPart.refine((text) => wordsOf(text).length > 0, "cannot be empty"),
  location: locationSchema.refine((location) => "x" in location || "lon" in location, "expected {x, y} or {lon, lat}"),
});

/** From now on, this address is found there. */
export async function correctAddress(store: Store, input: unknown): Promise<Correction> {
  const { address, location } = validate(correctionSchema, input, "The correction");
  const { crs } = await store.revisions.locale();
  const { lon, lat } = "x" in location ? toLonLat(location, crs) : (location as Omit<Correction, "address">);
  if (!Number.isFinite(lon + lat))
    throw new InputError(`The correction does not lie on the map of ${crs}. Check its x and y`);
  const correction = { address, lon, lat };
  const keys = await keysOf(store, address);
  // A key spells out ligatures and the like, so it may be far longer than its address.
  checkKey(keys.at(-1), "The correction", "address, spelled out");
  await store.addresses.correct(keys, correction);
  return correction;
}

export async function removeCorrection(store: Store, address: string): Promise<void> {
  if (!(await store.addresses.removeCorrections(await keysOf(store, address))))
    throw new NotFoundError(`The address "${address}" has not been corrected`);
}

async function keysOf(store: Store, address: string): Promise<string[]> {
  const [finding] = await addressSearch(await store.addresses.open(), (await store.revisions.locale()).crs)([address]);
  return correctionKeys(address, finding);
}

import type { AddressSearch, Finding, FoundAddress } from "../model/address.js";
import type { LonLat } from "../model/coordinates.js";
import { toPoint } from "../model/projection.js";
import type { AddressList } from "./address-list.js";
import { AddressFinder } from "./finder.js";
import { addressKey } from "./spelling.js";

/** The place that a planner gave an address. */
export interface Correction extends LonLat {
  address: string;
}

/** Gives those of the corrections that are kept under these keys. */
export type CorrectionReader = (keys: string[]) => Promise<Map<string, Correction>>;

/** Searches lists and corrections together. `crs` is that of the network. */
export function addressSearch(lists: AddressList[], crs: string, readCorrections?: CorrectionReader): AddressSearch {
  const finder = new AddressFinder(lists, crs);
  return async (texts) => {
    const distinct = [...new Set(texts)];
    const findings = await Promise.all(distinct.map((text) => finder.find(text)));
    const keys = distinct.map((text, at) => correctionKeys(text, findings[at]));
    const corrections = (await readCorrections?.(keys.flat())) ?? new Map<string, Correction>();
    const byText = new Map(
      distinct.map((text, at) => {
        const [correction] = keys[at].flatMap((key) => corrections.get(key) ?? []);
        return [text, correction ? { found: corrected(text, correction, crs) } : findings[at]];
      }),
    );
    return texts.map((text) => byText.get(text) as Finding);
  };
}

/**
 * A correction holds for an address as it is written and, if that names a house beyond doubt, for every spelling of that
 * house. It is stored under the last of these keys.
 */
export function correctionKeys(text: string, finding: Finding): string[] {
  const isCertain = "found" in finding && finding.found.match === "house" && !finding.warning;
  return [addressKey(text), ...(isCertain ? [addressKey(finding.found.text)] : [])];
}

/** It has no street, so that the stop is served from the road nearest to where the planner put it. */
function corrected(text: string, { lon, lat }: Correction, crs: string): FoundAddress {
  const { x, y } = toPoint({ lon, lat }, crs);
  return { text, match: "house", x: Number(x.toFixed(1)), y: Number(y.toFixed(1)), lon, lat, corrected: true };
}

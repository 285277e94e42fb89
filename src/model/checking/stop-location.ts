import { type Address, addressText, type StopAddress } from "../address.js";
import type { CheckedLocation, Findings } from "../checked-problem.js";
import type { Location, StopLocation } from "../problem.js";

/** Where a stop is, and what a plan says of its address. Until the roads are read, no address has a finding. */
export function placeOf(given: StopLocation, findings: Findings): { location: CheckedLocation; address?: StopAddress } {
  const [position, text] = [positionOf(given), addressText(given as Address)];
  if (position) {
    const { street = /^(.*?\p{L}.*?)[\s,]+\d/u.exec(text)?.[1] } = given as Address;
    return { location: street ? { ...position, street } : position, ...(text !== "" && { address: { text } }) };
  }
  const finding = findings.get(text);
  if (!finding || "fault" in finding)
    return { location: { address: text, fault: finding?.fault.en ?? "" }, ...(text !== "" && { address: { text } }) };
  const { x, y, street, match, text: found } = finding.found;
  return { location: { x, y, street }, address: { text, match, ...(finding.warning && { found }) } };
}

/** Undefined if it has only an address. */
export function positionOf(given: StopLocation): Location | undefined {
  const { x, y, lon, lat, junction, index } = given as Partial<
    Record<"x" | "y" | "lon" | "lat" | "junction" | "index", number>
  >;
  if (index !== undefined) return { index };
  if (junction !== undefined) return { junction };
  if (lon !== undefined && lat !== undefined) return { lon, lat };
  return x !== undefined && y !== undefined ? { x, y } : undefined;
}

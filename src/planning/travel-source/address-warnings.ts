import { isBareTown } from "../../model/address.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import { kindAndId } from "../../model/stop-text.js";

const TOWNS_NAMED: number = 5;

/** For each stop whose address was not found just as it was written. */
export function addressWarnings({ stops, findings }: CheckedProblem): string[] {
  const doubts = stops.flatMap(({ kind, id, address }) => {
    const finding = address?.match && findings.get(address.text);
    if (!address || !finding || !("found" in finding) || !finding.warning) return [];
    const name = kindAndId({ kind, id });
    return { name, text: `${name}: ${finding.warning.en}`, isBare: isBareTown(address.text, finding.found) };
  });
  const bare = doubts.filter(({ isBare }) => isBare).map(({ name }) => name);
  if (bare.length <= TOWNS_NAMED) return doubts.map(({ text }) => text);
  return [
    `${bare.length} stops have only a town, and are put at its centre: ${bare.slice(0, TOWNS_NAMED).join(", ")} and others`,
    ...doubts.filter(({ isBare }) => !isBare).map(({ text }) => text),
  ];
}

/** What NDW's words and ids say of a site. */
import type { RoadKind } from "../../traffic/site.js";

const WINDS: string[] = ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];
const DUTCH_WINDS: string[] = ["N", "NO", "O", "ZO", "Z", "ZW", "W", "NW"];

/** The bearing of `northWestBound` and the like. Friesland ends a site's id on it instead, in Dutch. */
export function sideOf(id: string, side: string | undefined): number | undefined {
  const wind = Math.max(
    WINDS.indexOf(side?.toLowerCase().replace(/bound$|[ _-]/g, "") ?? ""),
    side ? -1 : DUTCH_WINDS.indexOf(/^PFR\w+_([NOZW]+)$/.exec(id)?.[1] ?? ""),
  );
  return wind < 0 ? undefined : 45 * wind;
}

/** From DATEX II's word for a carriageway. */
export function roadKindOf(carriageway: string | undefined): RoadKind | undefined {
  if (carriageway === "mainCarriageway") return "main";
  if (carriageway === "parallelCarriageway") return "connecting";
  return /slipRoad|connectingCarriageway/i.test(carriageway ?? "") ? "ramp" : undefined;
}

/** Some exports name such a site by the last part of its id alone. */
export function aliasOf(id: string): string | undefined {
  return /^RWS01_MONIBAS_(.+)$/.exec(id)?.[1];
}

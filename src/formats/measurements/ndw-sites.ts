/** What NDW's words and ids say of a site. */
import type { Site } from "../../traffic/site.js";

const WINDS: string[] = ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];

/** From `northWestBound` and the like. */
export function headingOfSide(side: string | undefined): number | undefined {
  const wind = WINDS.indexOf(side?.toLowerCase().replace(/bound$/, "") ?? "");
  return wind < 0 ? undefined : 45 * wind;
}

/** Rijkswaterstaat's ids hold `hr` for a motorway's main carriageway and `vw` for a connecting road. */
export function roadOf(id: string, carriageway: string | undefined): Site["road"] {
  const kind = /MONI[A-Z]*_\d{4}(hr|vw)/.exec(id)?.[1];
  if (kind) return kind === "hr" ? "motorway" : "ramp";
  if (carriageway === "mainCarriageway") return "main";
  return /slipRoad|connectingCarriageway/i.test(carriageway ?? "") ? "ramp" : undefined;
}

/** Some exports name such a site by the last part of its id alone. */
export function aliasOf(id: string): string | undefined {
  return /^RWS01_MONIBAS_(.+)$/.exec(id)?.[1];
}

/** What NDW's words and ids say of a site. */
import type { RoadKind } from "../../traffic/site.js";

const WINDS: string[] = ["north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"];

/** The bearing of `northWestBound` and the like. */
export function bearingOfSide(side: string | undefined): number | undefined {
  const wind = WINDS.indexOf(side?.toLowerCase().replace(/bound$|[ _-]/g, "") ?? "");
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

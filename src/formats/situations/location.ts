/** Where a situation record holds. Only coordinates are read: an Alert-C code needs a table that is not in the file. */

import type { ClosedPlace } from "../../traffic/situation.js";
import { mapGivingWay } from "../give-way.js";
import { numbersOfPoints } from "../measurements/datex-limits.js";
import { lineOfDegrees } from "../measurements/datex-line.js";
import { roadKindOf } from "../measurements/ndw-sites.js";
import type { XmlElement } from "../xml-tree.js";

const DIRECTION_ELEMENTS: string[] = [
  "alertCDirectionCoded",
  "alertCAffectedDirection",
  "directionRelativeOnLinearSection",
  "directionRelativeAtPoint",
  "directionOnLinearSection",
  "directionAtPoint",
  "directionBoundOnLinearSection",
  "directionBoundAtPoint",
  "openlrOrientation",
];
const BOTH_WAYS: string[] = ["both", "bothWays", "allDirections"];

/** Its stretches or, if it has none, its points. `crs` is that of the network, and `count` is told of the points first. */
export async function placesOf(
  location: XmlElement,
  crs: string,
  count: (points: number) => void,
): Promise<ClosedPlace[]> {
  const parts = location.all("location", "locationContainedInGroup");
  const isBothWays = location.texts(...DIRECTION_ELEMENTS).some((direction) => BOTH_WAYS.includes(direction));
  const carriageway = location.textOf("carriageway");
  const places = await mapGivingWay(parts.length > 0 ? parts : [location], (part): ClosedPlace => {
    const degrees = degreesOf(part);
    count(Math.max(1, degrees.length / 2));
    const bearing = Number(part.textOf("bearing") ?? Number.NaN);
    return {
      line: lineOfDegrees(degrees, crs),
      heading: Number.isFinite(bearing) ? bearing : undefined,
      road: roadKindOf(part.textOf("carriageway") ?? carriageway),
      isBothWays,
    };
  });
  const stretches = places.filter(({ line }) => line.length > 2);
  return stretches.length > 0 ? stretches : places.filter(({ line }) => line.length > 0);
}

/** Latitude, longitude, latitude... */
function degreesOf(location: XmlElement): number[] {
  const [course] = location.all("gmlLineString");
  if (course) {
    const hasHeights = course.attributes.srsDimension === "3" || course.textOf("srsDimension") === "3";
    return numbersOfPoints(course.textOf("posList") ?? "", hasHeights ? 3 : 2).filter(
      (_, at) => !hasHeights || at % 3 < 2,
    );
  }
  const ends = ["Start", "Intermediate", "End"].flatMap((which) => location.all(`linearCoordinates${which}Point`));
  const point = location.all("pointByCoordinates")[0] ?? location.all("locationForDisplay", "coordinatesForDisplay")[0];
  return (ends.length > 0 ? ends : point ? [point] : []).flatMap((each) =>
    ["latitude", "longitude"].map((name) => Number(each.textOf(name))),
  );
}

/** Whether it names some lanes of the carriageway, and not all. */
export function namesLanes(location: XmlElement): boolean {
  const lanes = location.all("lane").map((lane) => lane.text || lane.textOf("laneUsage", "laneNumber"));
  const total = Number(location.textOf("originalNumberOfLanes") ?? Infinity);
  return lanes.length > 0 && !lanes.includes("allLanesCompleteCarriageway") && new Set(lanes).size < total;
}

/** Small situation publications. A record closes the carriageway from 08:00 to 10:00 on a Thursday unless it says otherwise. */
import { degrees, lonLatOf, tag } from "./datex.js";

export const period = (name, from, to, ...more) =>
  tag(name, from ? tag("startOfPeriod", from) : "", to ? tag("endOfPeriod", to) : "", ...more);

export function record(id, given = {}) {
  return (version) => {
    const {
      kind = "carriagewayClosures",
      start = "2026-12-17T07:00:00Z",
      end = "2026-12-17T09:00:00Z",
      status = "definedByValidityTimeSpec",
      points = [],
      changedAt = "",
      bearing,
      periods = "",
      inLocation = "",
      more = "",
    } = given;
    const places = points.map(([x, y]) => lonLatOf(x, y));
    const ends = ["Start", "End"].map((which, at) =>
      places.length > 1 ? tag(`linearCoordinates${which}Point`, tag("pointCoordinates", degrees(places.at(-at)))) : "",
    );
    const line = tag("gmlLineString", tag("posList", places.map(({ lon, lat }) => `${lat} ${lon}`).join(" ")));
    const place =
      places.length === 1
        ? tag(
            "pointByCoordinates",
            bearing === undefined ? "" : tag("bearing", bearing),
            tag("pointCoordinates", degrees(places[0])),
          )
        : version === 2
          ? ends.join("")
          : line;
    const times = [tag("overallStartTime", start), end ? tag("overallEndTime", end) : "", periods];
    return tag(
      `situationRecord id="${id}"`,
      changedAt && tag("situationRecordVersionTime", changedAt),
      tag("validity", tag("validityStatus", status), tag("validityTimeSpecification", ...times)),
      tag("cause", tag("causeType", "roadMaintenance")),
      tag(version === 2 ? "groupOfLocations" : "locationReference", inLocation, places.length > 0 ? place : ""),
      more,
      tag("roadOrCarriagewayOrLaneManagementType", kind),
    );
  };
}

export function publication(version, records, { at = "2026-12-17T06:00:00Z", isUpdate = false } = {}) {
  const content = [tag("publicationTime", at), ...records.map((each) => tag("situation", each(version)))];
  const type = 'xmlns:xsi="x" xsi:type="SituationPublication"';
  return version === 2
    ? tag(
        "d2LogicalModel",
        tag("exchange", tag("updateMethod", isUpdate ? "singleElementUpdate" : "snapshot")),
        tag(`payloadPublication ${type}`, ...content),
      )
    : tag(
        "messageContainer",
        tag(`payload ${type}`, ...content),
        tag("exchangeInformation", tag("codedExchangeProtocol", isUpdate ? "statefulPush" : "snapshotPull")),
      );
}

/** Small measurement files. Those in DATEX II are about a loop and a pair of cameras, on a Tuesday at 08:00. */
import { RD } from "../../src/model/locale.js";
import { toLonLat } from "../../src/model/projection.js";

export const lonLatOf = (x, y) => toLonLat({ x, y }, RD);

/** Each row is a time, a speed and perhaps a count. */
export const measured = (linkId, ...rows) =>
  ["link_id,direction,time,speed_kmh,count", ...rows.map((row) => [linkId, "forward", ...row].join())].join("\n");

export const tag = (name, ...content) => `<${name}>${content.join("")}</${name.split(" ")[0]}>`;
export const degrees = ({ lon, lat }) => tag("latitude", lat) + tag("longitude", lon);
const wrap = (version, ...content) =>
  version === 2
    ? tag("d2LogicalModel", tag("payloadPublication", ...content))
    : tag('mc:messageContainer xmlns:mc="m"', tag("mc:payload", ...content));

/** Index 1 is the speed of long vehicles; 2 and 3 are lane 1's flow and speed, and 4 and 5 lane 2's. */
export function siteTable(version, { point, stretch }) {
  const index = (number, lane, type, vehicles = tag("vehicleType", "anyVehicle")) =>
    tag(
      `measurementSpecificCharacteristics index="${number}"`,
      tag(
        "measurementSpecificCharacteristics",
        version === 2 ? tag("specificLane", `lane${lane}`) : tag("specificLane", tag("laneNumber", lane)),
        tag("specificMeasurementValueType", type),
        tag("specificVehicleCharacteristics", vehicles),
      ),
    );
  const indices = [
    index(1, 1, "trafficSpeed", tag("lengthCharacteristic", tag("vehicleLength", 12.2))),
    ...[1, 2].flatMap((lane) => [index(2 * lane, lane, "trafficFlow"), index(2 * lane + 1, lane, "trafficSpeed")]),
  ];
  const openlr =
    tag(
      "openlrLocationReferencePoint",
      tag("openlrCoordinate", degrees({ lon: 4, lat: 52 })),
      tag("openlrBearing", 88),
    ) + tag("openlrLastLocationReferencePoint", tag("openlrBearing", 268));
  const place =
    version === 2
      ? tag("locationForDisplay", degrees(point))
      : tag("pointByCoordinates", tag("pointCoordinates", degrees(point)));
  const course =
    version === 2
      ? ["Start", "End"]
          .map((end, at) => tag(`linearCoordinates${end}Point`, tag("pointCoordinates", degrees(stretch[at]))))
          .join("")
      : tag("gmlLineString", tag("posList", stretch.map(({ lon, lat }) => `${lat} ${lon}`).join(" ")));
  const record = version === 2 ? "measurementSiteRecord" : "measurementSite";
  return wrap(
    version,
    tag(`${record} id="loop"`, ...indices, tag("measurementSiteLocation", openlr, place)),
    tag(`${record} id="cameras"`, tag("measurementSiteLocation", course)),
  );
}

function siteValues(version, site, values) {
  const name = version === 2 ? "measuredValue" : "physicalQuantity";
  const time = "2025-09-02T06:00:00Z";
  const all = values.map(([index, content]) => tag(`${name} index="${index}"`, tag(name, content)));
  const parts =
    version === 2
      ? [tag("measurementTimeDefault", time), ...all]
      : [...all, tag("measurementTimeDefault", tag("timeValue", time))];
  return wrap(version, tag("siteMeasurements", `<measurementSiteReference id="${site}"/>`, ...parts));
}

export const speedValue = (index, speed, attributes = "", more = "") => ({
  index,
  data: tag(`averageVehicleSpeed ${attributes}`, more, tag("speed", speed)),
});

export function valuesFile(version, values) {
  return siteValues(
    version,
    "loop",
    values.map(({ index, flow, data = tag("vehicleFlow", tag("vehicleFlowRate", flow)) }) => [
      index,
      tag("basicData", data),
    ]),
  );
}

export function travelTimeFile(version, seconds) {
  const [real, usual] = [seconds, 60].map((duration) => tag("duration", duration));
  const content =
    version === 2
      ? tag("basicData", tag("travelTime", real)) +
        tag("measuredValueExtension", tag("travelTimeData", tag("travelTime", usual)))
      : tag("basicData", tag("normallyExpectedTravelTime", usual), tag("travelTime", real));
  return siteValues(version, "cameras", [[1, content]]);
}

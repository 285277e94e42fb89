import { RD } from "../../model/locale.js";
import { toLonLat } from "../../model/projection.js";
import { type Link, pointsOf } from "../../roads/link.js";
import { csvLine } from "../tables/cells.js";
import { formatLineString } from "./wkt.js";

type Batches = AsyncIterable<Link[]> | Iterable<Link[]>;

function columnsOf(link: Link): Record<string, string | number> {
  const { id, from, to, roadClass, oneway, maxSpeedKmh, speedKmh, lengthMeters, name } = link;
  return {
    id,
    from,
    to,
    road_class: roadClass,
    oneway,
    max_speed_kmh: maxSpeedKmh,
    speed_kmh: speedKmh,
    length_m: lengthMeters,
    name,
  };
}

/** The links CSV. Importing it again changes nothing. */
export async function* linksCsv(batches: Batches, crs: string = RD): AsyncGenerator<string> {
  const system = crs === RD ? [] : [crs];
  yield `id,from,to,road_class,oneway,max_speed_kmh,speed_kmh,length_m,name,wkt,road_rules,road_number${crs === RD ? "" : ",network_crs"}\n`;
  for await (const links of batches) {
    yield links
      .map((link) =>
        csvLine([
          ...Object.values(columnsOf(link)),
          formatLineString(link.geometry),
          link.roadRules,
          link.roadNumber ?? "",
          ...system,
        ]),
      )
      .join("");
  }
}

/** In WGS84, as GeoJSON has to be. */
export async function* linksGeoJson(batches: Batches, crs: string): AsyncGenerator<string> {
  let separator = "";
  yield '{"type":"FeatureCollection","features":[';
  for await (const links of batches) {
    for (const link of links) {
      const coordinates = pointsOf(link.geometry)
        .map((point) => toLonLat(point, crs))
        .map(({ lon, lat }) => [Number(lon.toFixed(8)), Number(lat.toFixed(8))]);
      yield `${separator}\n${JSON.stringify({ type: "Feature", properties: { ...columnsOf(link), road_rules: link.roadRules, road_number: link.roadNumber }, geometry: { type: "LineString", coordinates } })}`;
      separator = ",";
    }
  }
  yield "\n]}\n";
}

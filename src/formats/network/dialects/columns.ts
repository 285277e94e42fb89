import type { LinkSketch } from "../../../roads/link.js";
import { TAG_COLUMNS } from "../osm/way-tags.js";

/** Spits' own, which a user may map the columns of any file to. */
export const LINK_COLUMNS = [
  "id",
  "from",
  "to",
  "road_class",
  "oneway",
  "max_speed_kmh",
  "speed_kmh",
  "length_m",
  "name",
  "road_number",
  "road_rules",
  "max_height_m",
  "max_width_m",
  "max_length_m",
  "max_weight_kg",
  "max_axle_load_kg",
  "network_crs",
  "wkt",
  "from_x",
  "from_y",
  "to_x",
  "to_y",
] as const;
export type LinkColumn = (typeof LINK_COLUMNS)[number];

type NwbColumn =
  | "wvk_id"
  | "jte_id_beg"
  | "jte_id_end"
  | "rijrichtng"
  | "bst_code"
  | "wegbehsrt"
  | "frc"
  | "routeltr"
  | "routenr"
  | "stt_naam";
/** Beside these, a file may have any of `TAG_COLUMNS`. */
type OsmColumn = "osm_id" | "highway" | "fclass" | "type" | "ref" | "other_tags";
export type Column = LinkColumn | NwbColumn | OsmColumn | "town";

export const COLUMNS: Record<Column, string[]> = {
  ...Object.fromEntries(TAG_COLUMNS.filter((tag) => tag !== "maxspeed").map((tag) => [tag, []])),
  id: ["link_id"],
  from: ["van", "from_node"],
  to: ["naar", "to_node"],
  road_class: ["class", "wegklasse"],
  oneway: ["eenrichting"],
  max_speed_kmh: ["maxspeed", "maximumsnelheid"],
  speed_kmh: ["speed", "snelheid"],
  length_m: ["lengte_m"],
  name: ["naam"],
  road_number: ["wegnummer"],
  road_rules: [],
  max_height_m: [],
  max_width_m: [],
  max_length_m: [],
  max_weight_kg: [],
  max_axle_load_kg: [],
  network_crs: [],
  wkt: ["geometry", "geom", "the_geom", "geometrie"],
  from_x: ["van_x"],
  from_y: ["van_y"],
  to_x: ["naar_x"],
  to_y: ["naar_y"],
  town: ["woonplaats", "wpsnaam", "wpsnaamnen"],
  wvk_id: [],
  jte_id_beg: [],
  jte_id_end: [],
  rijrichtng: ["rijrichting"],
  bst_code: ["baansubsrt"],
  wegbehsrt: [],
  frc: [],
  routeltr: [],
  routenr: [],
  stt_naam: [],
  osm_id: [],
  highway: [],
  fclass: [],
  type: [],
  ref: [],
  other_tags: ["all_tags"],
};

/** What a feature's columns say of its link, or why it is none. */
export type Reading = Omit<LinkSketch, "geometry"> | { skip: string };

/** The keywords of VRPLIB that Spits knows. Any other may change the problem, so a file that has one is refused. */

/** What may be one value for all vehicles, as a field, or a row per vehicle, as a section. */
const VEHICLE_VALUES: string[] = [
  "CAPACITY",
  "VEHICLES_FIXED_COST",
  "VEHICLES_UNIT_DISTANCE_COST",
  "VEHICLES_MAX_DURATION",
  "VEHICLES_MAX_DISTANCE",
  "VEHICLES_MAX_RELOADS",
];

/** The sections that have a row per vehicle. */
export const VEHICLE_SECTIONS: string[] = [
  ...VEHICLE_VALUES,
  "VEHICLES_DEPOT",
  "VEHICLES_RELOAD_DEPOT",
  "VEHICLES_ALLOWED_CLIENTS",
].map((name) => `${name}_SECTION`);

/** These say nothing about the problem itself. */
export const REMARKS: string[] = [
  "NAME",
  "COMMENT",
  "BEST_KNOWN",
  "NODE_COORD_TYPE",
  "DISPLAY_DATA_TYPE",
  "DISPLAY_DATA_SECTION",
];

export const KEYWORDS: string[] = [
  "TYPE",
  "DIMENSION",
  "VEHICLES",
  "DISTANCE",
  "SERVICE_TIME",
  "EDGE_WEIGHT_TYPE",
  "EDGE_WEIGHT_FORMAT",
  "NODE_COORD_SECTION",
  "DEMAND_SECTION",
  "TIME_WINDOW_SECTION",
  "SERVICE_TIME_SECTION",
  "RELEASE_TIME_SECTION",
  "PRIZE_SECTION",
  "EDGE_WEIGHT_SECTION",
  "DEPOT_SECTION",
  ...VEHICLE_VALUES,
  ...VEHICLE_SECTIONS,
  ...REMARKS,
];

/** Keywords for rules that Spits does not read from this format, each with what to do about that. */
export const MISSING_RULES: Record<string, string> = {
  MUTUALLY_EXCLUSIVE_GROUP_SECTION: "Spits has no groups of alternative orders. Remove it to plan without that rule",
  PICKUP_AND_DELIVERY_SECTION: "Spits reads shipments from Li and Lim's format and from JSON. Use one of those",
};

/** The keywords of VRPLIB that Spits knows. Any other may change the problem, so a file that has one is refused. */

/** What may be one value for all vehicles, as a field, or a row per vehicle, as a section. */
const VEHICLE_VALUES: string[] = [
  "CAPACITY",
  "VEHICLES_FIXED_COST",
  "VEHICLES_UNIT_DISTANCE_COST",
  "VEHICLES_MAX_DURATION",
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
  "EDGE_WEIGHT_SECTION",
  "DEPOT_SECTION",
  ...VEHICLE_VALUES,
  ...VEHICLE_SECTIONS,
  ...REMARKS,
];

/** Keywords for rules that Spits does not have, each with the name of the rule. */
export const MISSING_RULES: Record<string, string> = {
  RELEASE_TIME_SECTION: "release times",
  PRIZE_SECTION: "prizes",
  VEHICLES_MAX_DISTANCE: "limit on a route's distance",
  VEHICLES_MAX_DISTANCE_SECTION: "limit on a route's distance",
  MUTUALLY_EXCLUSIVE_GROUP_SECTION: "groups of alternative orders",
  PICKUP_AND_DELIVERY_SECTION: "shipments from one customer to another",
};

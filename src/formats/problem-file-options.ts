import type { Fleet } from "../model/fleet.js";
import type { Locale } from "../model/locale.js";

export interface ProblemFileOptions {
  /** The fleet, for a table of orders. For any other file with one vehicle type, they replace its own. */
  capacity?: number;
  vehicles?: number;
  /** In place of `capacity`, for several loads: `33/1000`, or `pallets=33,kg=1000`. */
  capacities?: string;
  /** In place of the file's vehicles and, if it has depots, of those too. */
  fleet?: Fleet;
  /** For a table of orders: where the depot is, as `x,y`, as `lon,lat` or as an address. */
  depot?: string;
  /** For a table of orders: the day whose orders to read, the sheet that has them, and meanings as `header=meaning`. */
  date?: string;
  sheet?: string;
  columnMeanings?: string[];
  /** Keep only this many orders. */
  first?: number;
  /** For a benchmark file: kilometres a minute in equal zones of the depot's day. */
  speedProfile?: number[];
  /** For a request to VROOM with timestamps, whose date begins on the network's clock. That is the Dutch one by default. */
  localeOfNetwork?(): Promise<Locale>;
  warn?(message: string): void;
}

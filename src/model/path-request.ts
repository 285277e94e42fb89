import type { Location } from "./problem.js";
import type { Time } from "./time.js";
import type { VehicleBody } from "./vehicle-profile.js";

/** Give either `depart` or `arrive`. */
export interface PathRequest extends VehicleBody {
  from: Location;
  to: Location;
  depart?: Time;
  arrive?: Time;
  date?: string;
  maxSpeedKmh?: number;
}

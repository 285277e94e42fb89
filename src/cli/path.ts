import { type Command, Option } from "commander";
import { parseLocation, parseTime } from "../formats/location-text.js";
import { pathText } from "../formats/path-text.js";
import { RD } from "../model/locale.js";
import type { PathRequest } from "../model/path-request.js";
import { bodyOf, VEHICLE_CLASSES, type VehicleBody } from "../model/vehicle-profile.js";
import { checkPathRequest, findFastestPath } from "../planning/fastest-path.js";
import { THIS_THREAD } from "../planning/workers/pool.js";
import { date, numberFrom } from "./flags.js";
import { yields } from "./output.js";
import { type RoadFlags, withRoadFlags, withRoads } from "./resources.js";
import { warn } from "./terminal.js";

interface PathFlags extends RoadFlags, VehicleBody {
  from: string;
  to: string;
  depart?: string;
  arrive?: string;
  date?: string;
  maxSpeed?: number;
}

export function register(program: Command): void {
  const command = program
    .command("path")
    .description("find the fastest path between two places")
    .requiredOption("--from <location>", "x,y or lon,lat, or junction:ID")
    .requiredOption("--to <location>", "the same")
    .option("--depart <time>", "leave at this time, such as 08:00")
    .option("--arrive <time>", "or leave as late as possible to be there by this time")
    .option("--date <date>", "as YYYY-MM-DD (default: today)", date)
    .option("--max-speed <kmh>", "the vehicle's top speed (default: 80)", numberFrom(1, 300))
    .addOption(new Option("--class <class>", "the kind of vehicle (default: lorry)").choices(VEHICLE_CLASSES))
    .option("--height-meters <meters>", "its size, against the limits on the road", numberFrom(0))
    .option("--width-meters <meters>", "the same", numberFrom(0))
    .option("--length-meters <meters>", "the same", numberFrom(0))
    .option("--weight-kg <kg>", "the same", numberFrom(0))
    .option("--axle-load-kg <kg>", "the same", numberFrom(0));
  let text = "";
  yields(withRoadFlags(command), { txt: () => text }, async (flags: PathFlags) => {
    const request = (crs: string): PathRequest => ({
      from: parseLocation(flags.from, "--from", crs),
      to: parseLocation(flags.to, "--to", crs),
      depart: parseTime(flags.depart),
      arrive: parseTime(flags.arrive),
      date: flags.date,
      maxSpeedKmh: flags.maxSpeed,
      ...bodyOf(flags),
    });
    // A fault in the request shows before any roads are read.
    checkPathRequest(request(RD));
    const { path, calendar, network } = await withRoads(flags, async (roads) =>
      findFastestPath(request((await roads()).locale.crs), THIS_THREAD, roads),
    );
    for (const warning of path.warnings ?? []) warn(warning);
    text = pathText(path, calendar, network.graph);
    return path;
  });
}

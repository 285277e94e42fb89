import type { Command } from "commander";
import { parseLocation, parseTime } from "../formats/location-text.js";
import { pathText } from "../formats/path-text.js";
import { findFastestPath } from "../planning/fastest-path.js";
import { THIS_THREAD } from "../planning/workers/pool.js";
import { date, numberFrom } from "./flags.js";
import { yields } from "./output.js";
import { type RoadFlags, withRoadFlags, withRoads } from "./resources.js";

interface PathFlags extends RoadFlags {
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
    .requiredOption("--from <location>", "x,y in RD, or lon,lat, or junction:ID")
    .requiredOption("--to <location>", "the same")
    .option("--depart <time>", "leave at this time, such as 08:00")
    .option("--arrive <time>", "or leave as late as possible to be there by this time")
    .option("--date <date>", "as YYYY-MM-DD (default: today)", date)
    .option("--max-speed <kmh>", "the vehicle's top speed (default: 80)", numberFrom(1, 300));
  let text = "";
  yields(withRoadFlags(command), { txt: () => text }, async (flags: PathFlags) => {
    const request = {
      from: parseLocation(flags.from, "--from"),
      to: parseLocation(flags.to, "--to"),
      depart: parseTime(flags.depart),
      arrive: parseTime(flags.arrive),
      date: flags.date,
      maxSpeedKmh: flags.maxSpeed,
    };
    const { path, calendar, network } = await withRoads(flags, (roads) => findFastestPath(request, THIS_THREAD, roads));
    text = pathText(path, calendar, network.graph);
    return path;
  });
}

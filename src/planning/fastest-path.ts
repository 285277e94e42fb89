import { z } from "zod";
import { InputError, throwIfFaults } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import type { PathRequest } from "../model/path-request.js";
import type { Path } from "../model/plan.js";
import { dateSchema, locationSchema, timeSchema, VEHICLE_BODY } from "../model/problem-schema.js";
import { Calendar, DAY, type Time, today } from "../model/time.js";
import { closedObject, validate } from "../model/validation.js";
import { bodyOf, DEFAULT_MAX_SPEED_KMH } from "../model/vehicle-profile.js";
import { Guides } from "../roads/hierarchy/guides.js";
import type { RoadNetwork } from "../roads/network.js";
import type { Conditions } from "../roads/path-cache.js";
import type { Place } from "../roads/place.js";
import type { RoadSource } from "../roads/road-source.js";
import { Area } from "./travel-source/area.js";
import type { OnRoad, Spot, Stay } from "./travel-source/placing.js";
import type { Workers } from "./workers/pool.js";

const pathRequestSchema: z.ZodType<PathRequest> = closedObject({
  from: locationSchema.refine((location) => !("index" in location), "a path needs a place on the roads, not an index"),
  to: locationSchema.refine((location) => !("index" in location), "a path needs a place on the roads, not an index"),
  depart: timeSchema.optional(),
  arrive: timeSchema.optional(),
  date: dateSchema.optional(),
  maxSpeedKmh: z.number().min(1).max(300).optional(),
  ...VEHICLE_BODY,
}).refine(({ depart, arrive }) => (depart === undefined) !== (arrive === undefined), {
  path: ["depart"],
  message: "give either depart or arrive",
});

export function checkPathRequest(input: unknown): PathRequest {
  return validate(pathRequestSchema, input, "The path request");
}

export interface FoundPath {
  path: Path;
  calendar: Calendar;
  network: RoadNetwork;
  /** Where its two ends are on the roads. */
  ends: [from: Place, to: Place];
}

/** A guide takes longer to make than one path to find, so it pays only where the network `isAskedOften`. */
export async function findFastestPath(
  input: unknown,
  workers: Workers,
  roads: RoadSource,
  { isAskedOften = false }: { isAskedOften?: boolean } = {},
): Promise<FoundPath> {
  const request = checkPathRequest(input);
  const snapshot = await roads();
  const { date = today(snapshot.locale.timeZone), maxSpeedKmh = DEFAULT_MAX_SPEED_KMH } = request;
  const profile = { maxSpeedKmh, ...bodyOf(request) };
  const calendar = new Calendar(date, snapshot.locale);
  const fixed = request.depart === undefined ? "arrival" : "departure";
  const time = calendar.elapsed((request.depart ?? request.arrive) as Time);
  if (time > LIMITS.roadHorizonSeconds)
    throw new InputError(`The ${fixed} lies more than ${LIMITS.days} days after the date began. Give a later date`);

  const stay: Stay = { windows: [fixed === "departure" ? [time, time + DAY] : [time - DAY, time]], seconds: 0 };
  const locations = [request.from, request.to];
  const area = await Area.around(
    snapshot,
    {
      locations,
      vehicles: [profile],
      calendar,
      until: stay.windows[0][1],
      isOneTrip: true,
      startsOf: () => [0],
      staysOf: () => [[stay], [stay]],
    },
    workers,
  );
  for (;;) {
    const [{ network, spots }] = area.byVehicle;
    const ends = endsAt(spots);
    const [from, to] = ends.map(({ place }) => place);
    const conditions: Conditions = { network, date, profile };
    if (isAskedOften) conditions.guide = await new Guides(area.network.graph, workers.run).guideFor(conditions);
    const path = await workers.run("findPath", { conditions, query: { from, to, fixed, time } });
    const seconds = path ? (fixed === "arrival" ? time : path.arrival) - path.departure : Infinity;
    if (await area.widenFor([{ from: 0, to: 1, seconds, vehicle: 0 }])) continue;
    if (!path)
      throw new InputError(
        "No road leads from the one place to the other. Check for one-way links, islands and rules that close the way",
      );
    const warnings = warningsFor(ends);
    return {
      path: { ...path, ...(warnings.length > 0 && { warnings }) },
      calendar,
      network: area.network,
      ends: [from, to],
    };
  }
}

function endsAt(spots: Spot[]): OnRoad[] {
  throwIfFaults(
    "The path has an end that is not on the road network",
    spots.flatMap((spot, end) => ("fault" in spot ? { path: end === 0 ? "from" : "to", message: spot.fault } : [])),
  );
  return spots as OnRoad[];
}

function warningsFor(ends: OnRoad[]): string[] {
  return ends.flatMap(({ limit, offRoadMeters }, end) =>
    limit === undefined
      ? []
      : `the path ${end === 0 ? "starts" : "ends"} ${Math.round(offRoadMeters)} m from its place, because of ${limit}`,
  );
}

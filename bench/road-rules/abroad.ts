import { mkdirSync, readFileSync } from "node:fs";
import { sourceOf } from "../../src/formats/files.js";
import type { Location, Plan } from "../../src/index.js";
import type { Point } from "../../src/model/coordinates.js";
import { toLonLat } from "../../src/model/projection.js";
import { packagePath } from "../../src/package-path.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { sum } from "../../src/util/arrays.js";
import { dayOn } from "../days.js";
import { call, inWorkshop } from "../parts.js";
import { serve, succeed } from "../processes.js";
import { photograph } from "../screenshots.js";
import { markdownTable } from "../table.js";
import { geodesic } from "./signs.js";
import { LORRY } from "./trial.js";

const ORDERS: number = 60;

interface Features {
  features: { geometry: { type: string; coordinates: [lon: number, lat: number][] } }[];
}

/** Imports a map and plans a day in degrees over HTTP, measures the routes on the ellipsoid, and opens the page. */
export function dayAbroad(name: string, path: string): Promise<void> {
  return inWorkshop(async ({ environment }) => {
    const server = await serve(environment);
    try {
      await call(`${server.url}/v1/network/imports`, readFileSync(path));
      await succeed(["speeds", "simulate"], environment);
      const record = await call<PlanRecord>(`${server.url}/v1/plans?wait=600`, await problemOn(path));
      const { locale, startsAt, routes, unassigned, warnings } = record.plan as Plan;
      const { features } = await call<Features>(`${server.url}/v1/plans/${record.id}/export?format=geojson`);
      const errors = features
        .filter(({ geometry }) => geometry.type === "LineString")
        .map(({ geometry }, at) => routes[at].summary.distanceMeters / lengthOnEllipsoid(geometry.coordinates) - 1);
      console.log(
        markdownTable([
          [
            "network",
            "locale",
            "the day begins",
            "vehicles",
            "unassigned",
            "warnings",
            "largest error in a route's length",
          ],
          [
            name,
            Object.values(locale ?? {}).join(", "),
            String(startsAt),
            ...[routes, unassigned, warnings].map(({ length }) => String(length)),
            `${(100 * Math.max(...errors.map(Math.abs))).toFixed(3)}%`,
          ],
        ]),
      );
      mkdirSync(packagePath("bench", "results"), { recursive: true });
      await photograph(server.url, { [name]: record.id });
    } finally {
      await server.stop();
    }
  });
}

async function problemOn(path: string): Promise<object> {
  const { graph } = await readNetworkFile(sourceOf(path));
  const { depots, orders = [], vehicles, ...day } = dayOn(graph, ORDERS, 1);
  const inDegrees = (stop: { location: Location }): object => ({
    ...stop,
    location: toLonLat(stop.location as Point, graph.locale.crs),
  });
  return {
    ...day,
    depots: depots.map(inDegrees),
    orders: orders.map(inDegrees),
    vehicles: [{ ...vehicles[0], ...LORRY }],
  };
}

function lengthOnEllipsoid(line: [lon: number, lat: number][]): number {
  const points = line.map(([lon, lat]) => ({ lon, lat }));
  return sum(points.slice(1).map((point, before) => geodesic(points[before], point)));
}

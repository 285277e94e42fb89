import type { Fault } from "../../model/errors.js";
import type { Location, Matrix, Problem, Vehicle } from "../../model/problem.js";
import {
  DEFAULT_PER_HOUR,
  DEFAULT_PROFILE,
  type Pair,
  type VroomMatrices,
  type VroomRequest,
  type VroomVehicle,
} from "./request.js";

/** The names of profiles in OSRM, openrouteservice and Valhalla, by what Spits makes of them on roads. */
const VANS: RegExp = /^(driving-)?(car|auto|van|taxi)$|^driving$/i;
const LORRIES: RegExp = /^(driving-)?(hgv|truck|lorry)$/i;
const NOT_DRIVEN: RegExp = /cycl|bike|foot|walk|hik|pedestrian|wheelchair|scooter/i;
/** The usual limit on European motorways. */
const VAN_KMH: number = 130;

/** Where a request's travel times come from: the matrices of its vehicles' profiles, or else the roads. */
export class VroomTravel {
  readonly isOnRoads: boolean;
  /** By profile. It is empty on roads. */
  private readonly matrices: Map<string, VroomMatrices> = new Map();
  private readonly size: number;
  private readonly faults: Fault[];
  private readonly warnings: Set<string>;

  constructor({ matrix, matrices = {}, vehicles, options }: VroomRequest, faults: Fault[], warnings: Set<string>) {
    this.faults = faults;
    this.warnings = warnings;
    const hasAny = matrix !== undefined || Object.keys(matrices).length > 0;
    for (const profile of new Set(hasAny ? vehicles.map(({ profile = DEFAULT_PROFILE }) => profile) : [])) {
      const own = Object.hasOwn(matrices, profile) ? matrices[profile] : {};
      const { durations = matrix, distances, costs } = own;
      const path = `matrices.${profile}`;
      if (durations) this.matrices.set(profile, { durations, distances, costs });
      else
        faults.push({
          path: `${path}.durations`,
          message: "is required: Spits plans on matrices or on roads, and not on both at once",
        });
      for (const [key, rows] of Object.entries({ durations, distances, costs }))
        if (rows) this.checkSquare(rows, own.durations || key !== "durations" ? `${path}.${key}` : "matrix");
    }
    const tables = [...this.matrices.values()].flatMap((own) =>
      Object.values(own).flatMap((rows) => (rows ? [rows] : [])),
    );
    this.size = Math.min(...tables.map((rows) => rows.length));
    if (hasAny && options?.g)
      faults.push({ path: "options.g", message: "Spits has no geometry for a request with a matrix" });
    this.isOnRoads = !hasAny;
  }

  get hasDistances(): boolean {
    return this.isOnRoads || [...this.matrices.values()].some(({ distances }) => distances);
  }

  /** Whether its legs are priced by a matrix, and not by their time and distance. */
  hasCostsFor({ profile = DEFAULT_PROFILE }: VroomVehicle): boolean {
    return this.matrices.get(profile)?.costs !== undefined;
  }

  /** Those of the first profile are the problem's `travel`, and the others go by their number. */
  forProblem(): Pick<Problem, "travel" | "matrices"> {
    const cut = (rows: number[][]): number[][] =>
      rows.length === this.size ? rows : rows.slice(0, this.size).map((row) => row.slice(0, this.size));
    const [travel, ...others] = [...this.matrices.values()].map(
      ({ durations = [], distances, costs }): Matrix => ({
        kind: "matrix",
        zoneStarts: [0],
        durations: [cut(durations)],
        distances: distances && cut(distances),
        tolls: costs && cut(costs),
      }),
    );
    return {
      travel,
      matrices:
        others.length > 0 ? Object.fromEntries(others.map((matrix, at) => [String(at + 1), matrix])) : undefined,
    };
  }

  /** `path` is that of the coordinates. Undefined where neither they nor an index are given. */
  locationOf(path: string, coordinates: Pair | undefined, index: number | undefined): Location | undefined {
    if (this.isOnRoads && coordinates) return { lon: coordinates[0], lat: coordinates[1] };
    if (!this.isOnRoads && index !== undefined && index < this.size) return { index };
    if ((coordinates ?? index) !== undefined) this.lacks(path);
    return undefined;
  }

  lacks(path: string): void {
    const fault = this.isOnRoads
      ? { path, message: "is required without a matrix" }
      : { path: `${path}_index`, message: `is required with a matrix, and below ${this.size}` };
    if (!this.faults.some((known) => known.path === fault.path)) this.faults.push(fault);
  }

  /** What decides how a vehicle travels, and what that costs. */
  forVehicle(
    vehicle: VroomVehicle,
    path: string,
  ): Pick<Vehicle, "matrix" | "class" | "maxSpeedKmh" | "speedFactor" | "maxDistanceMeters" | "costs"> {
    const { profile = DEFAULT_PROFILE, speed_factor = 1, max_distance } = vehicle;
    const { per_hour = DEFAULT_PER_HOUR, per_km = 0 } = vehicle.costs ?? {};
    const number = [...this.matrices.keys()].indexOf(profile);
    const hasCosts = this.hasCostsFor(vehicle);
    if (hasCosts && per_hour !== DEFAULT_PER_HOUR)
      this.faults.push({
        path: `${path}.costs.per_hour`,
        message: `cannot go with matrices.${profile}.costs. Remove one`,
      });
    const needs = max_distance !== undefined ? "max_distance" : per_km > 0 && !hasCosts && "costs.per_km";
    if (needs && number >= 0 && !this.matrices.get(profile)?.distances)
      this.faults.push({ path: `matrices.${profile}.distances`, message: `is required by ${path}.${needs}` });
    return {
      matrix: number > 0 ? String(number) : undefined,
      ...(this.isOnRoads && this.isVan(profile, `${path}.profile`) && { class: "van", maxSpeedKmh: VAN_KMH }),
      // VROOM multiplies travel times by the inverse, rounded to two decimals.
      speedFactor: speed_factor === 1 ? undefined : 100 / Math.round(100 / speed_factor),
      maxDistanceMeters: max_distance,
      costs: hasCosts ? {} : { perDrivingHour: per_hour, perKm: per_km },
    };
  }

  private isVan(profile: string, path: string): boolean {
    if (VANS.test(profile)) return true;
    if (NOT_DRIVEN.test(profile))
      this.faults.push({
        path,
        message: `Spits has roads for vans and lorries, and none for "${profile}". Give a matrix for it`,
      });
    else if (!LORRIES.test(profile)) this.warnings.add(`the profile "${profile}" is planned as a lorry`);
    return false;
  }

  private checkSquare(rows: number[][], path: string): void {
    const bad = rows.findIndex((row) => row.length !== rows.length);
    if (bad >= 0)
      this.faults.push({
        path: `${path}[${bad}]`,
        message: `has ${rows[bad].length} numbers, expected ${rows.length}`,
      });
  }
}

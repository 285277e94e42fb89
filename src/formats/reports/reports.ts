import type { MapGeometry } from "../../maps/map-geometry.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import type { Language } from "../../model/language.js";
import type { Plan } from "../../model/plan.js";
import { suggestion } from "../../model/validation.js";
import { planGeoJson } from "./plan-geojson.js";
import { planHtml, sheetsHtml } from "./plan-html.js";
import { planSvg } from "./plan-svg.js";
import { sheetsCsv, sheetsWorkbook } from "./route-sheets.js";

/** By extension. */
export const REPORT_FORMATS = ["csv", "xlsx", "html", "geojson", "svg"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export function checkCanReport(format: string, isOnRoads: boolean): void {
  if (!isOnRoads && (format === "geojson" || format === "svg"))
    throw new InputError(`A plan on a matrix has no map, so it cannot be written as ${format}. Use html, xlsx or csv`);
}

/** A plan, or one vehicle's part of it, as a file. `mapGeometryOf` is only asked for the formats that draw, and only HTML has a language. */
export async function reportOf(
  whole: Plan,
  format: ReportFormat,
  vehicle: string | undefined,
  mapGeometryOf: (plan: Plan) => Promise<MapGeometry>,
  language: Language = "en",
): Promise<string | Uint8Array> {
  const plan =
    vehicle === undefined
      ? whole
      : { ...whole, routes: whole.routes.filter((route) => route.vehicle === vehicle), unassigned: [] };
  if (vehicle !== undefined && plan.routes.length === 0) {
    throw new NotFoundError(
      `The plan has no vehicle "${vehicle}". ${suggestion(
        vehicle,
        whole.routes.map((route) => route.vehicle),
      )}`,
    );
  }
  const isOnRoads = plan.routes.every(({ stops }) => stops[0].location);
  checkCanReport(format, isOnRoads);
  switch (format) {
    case "csv":
      return sheetsCsv(plan);
    case "xlsx":
      return sheetsWorkbook(plan);
    case "html":
      return vehicle === undefined
        ? planHtml(plan, isOnRoads && plan.routes.length > 0 ? await mapGeometryOf(plan) : undefined, language)
        : sheetsHtml(plan, language);
    case "geojson":
      return planGeoJson(plan, await mapGeometryOf(plan));
    case "svg":
      return planSvg(plan, await mapGeometryOf(plan)).text;
  }
}

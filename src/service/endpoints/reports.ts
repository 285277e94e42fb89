import { z } from "zod";
import { REPORT_FORMATS, reportOf } from "../../formats/reports/reports.js";
import { coursesOf, mapGeometryOf } from "../../maps/courses.js";
import { thinned } from "../../maps/road-map.js";
import { storedLinkLookup } from "../../upkeep/network-revisions.js";
import { type Endpoint, endpoint, language } from "../endpoint.js";
import { finishedPlan } from "./plans.js";
import { XLSX } from "./problems.js";

const COURSE_METERS: number = 10;

export const REPORT_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/v1/plans/{id}/export",
    name: "exportPlan",
    summary: "Route sheets, a report or a map of a plan",
    access: "planning",
    isCostly: true,
    query: {
      format: z.enum(REPORT_FORMATS).default("csv"),
      vehicle: z.string().optional().describe("Only this vehicle's route"),
      language,
    },
    responses: { 200: ["text/csv", XLSX, "text/html", "application/geo+json", "image/svg+xml"] },
    handle: async (call) => {
      const { store, response, query } = call;
      const plan = await finishedPlan(call, call.id);
      const content = await reportOf(
        plan,
        query.format,
        query.vehicle,
        async (part) => mapGeometryOf(part, await store.roads.snapshot(), storedLinkLookup(store, plan)),
        query.language,
      );
      const name = `${query.vehicle?.replace(/[^\w-]+/g, "_") ?? "plan"}-${plan.startsAt.slice(0, 10)}.${query.format}`;
      response.attachment(name).send(Buffer.from(content));
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/plans/{id}/courses",
    name: "getCourses",
    summary: "Per route and leg, the line that is driven, as x, y, x, y...",
    access: "planning",
    isCostly: true,
    query: {
      routes: z
        .string()
        .regex(/^\d+(,\d+)*$/)
        .max(20_000)
        .optional()
        .describe("Only those with these indices, such as 0,3"),
    },
    responses: { 200: [z.object({ courses: z.array(z.array(z.array(z.number()))), warnings: z.array(z.string()) })] },
    handle: async (call) => {
      const whole = await finishedPlan(call, call.id);
      const wanted = call.query.routes?.split(",").map(Number);
      const plan = { ...whole, routes: whole.routes.filter((_, at) => wanted?.includes(at) ?? true) };
      const { courses, warnings } = await coursesOf(plan, storedLinkLookup(call.store, plan));
      return { courses: courses.map((legs) => legs.map((line) => thinned(line, COURSE_METERS))), warnings };
    },
  }),
];

import { z } from "zod";
import { driverPage } from "../../formats/reports/driver-page.js";
import { keyOf } from "../../model/checked-problem.js";
import type { DriverReport } from "../../model/driver-report.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import { LANGUAGES, type Language } from "../../model/language.js";
import type { Plan, PlanStop } from "../../model/plan.js";
import { endOf, isCustomerStop } from "../../model/plan-stops.js";
import type { Id } from "../../model/problem.js";
import { idSchema, timeSchema } from "../../model/problem-schema.js";
import { calendarOf, DAY, type Time } from "../../model/time.js";
import { closedObject, texts, validate } from "../../model/validation.js";
import type { Store } from "../../store/store.js";
import { type Call, type Endpoint, endpoint, flag } from "../endpoint.js";

/** A dispatch as the API gives it. */
export interface DispatchJson {
  /** The plan that the drivers' pages show, which may be another of the same day. */
  planId: string | null;
  pages: { vehicle: string; path: string }[];
  reports: DriverReport[];
}

const KINDS = ["order", "pickup", "delivery"] as const;
/** A driver's page opens for this long after its plan has ended, or after it was sent if that is later. */
const OPEN_SECONDS: number = 3 * DAY;

const dispatchSchema: z.ZodType<DispatchJson> = z
  .object({
    planId: z.string().nullable(),
    pages: z.array(z.object(texts("vehicle", "path"))),
    reports: z.array(
      z.object({
        ...texts("vehicle", "id"),
        kind: z.enum(KINDS),
        part: z.object({ number: z.int() }).optional(),
        at: z.number(),
      }),
    ),
  })
  .meta({ id: "Dispatch", description: "A report's time is in seconds since the plan's startsAt" });

const reportSchema: z.ZodType<{ id: Id; kind?: DriverReport["kind"]; part?: number; at?: Time; done?: boolean }> =
  closedObject({
    id: idSchema,
    kind: z.enum(KINDS).optional().describe("For a shipment: which of its stops"),
    part: z.int().optional(),
    at: timeSchema.optional().describe("When the stop was left. Now if left out"),
    done: z.boolean().optional().describe("false takes a report back"),
  });

const pageLanguage: z.ZodType<Language | undefined> = z
  .enum(LANGUAGES)
  .optional()
  .describe("The phone's own if left out");

async function dispatchOf(store: Store, day: string): Promise<DispatchJson> {
  const { planId, drivers, reports } = await store.dispatches.get(day);
  return { planId, pages: drivers.map(({ vehicle, token }) => ({ vehicle, path: `/drive/${token}` })), reports };
}

function record(
  store: Store,
  day: string,
  plan: Plan,
  vehicle: string,
  stop: PlanStop,
  { at, done = true }: { at?: Time; done?: boolean },
): Promise<void> {
  if (!done) return store.dispatches.takeBack(day, vehicle, stop);
  const calendar = calendarOf(plan);
  const seconds = at === undefined ? Math.floor(Date.now() / 1000) - calendar.epochSeconds : calendar.elapsed(at);
  return store.dispatches.report(day, {
    vehicle,
    kind: stop.kind as DriverReport["kind"],
    id: stop.id,
    part: stop.part,
    // A page that is tried out before the day must not move the stop into the past.
    at: seconds < 0 ? stop.departure : seconds,
  });
}

/** A token that is wrong, withdrawn or too old gets the same answer, which says nothing of any plan. */
async function driverOf({
  store,
  queue,
  id: token,
  response,
}: Call<unknown>): Promise<{ day: string; vehicle: string; plan: Plan }> {
  // Forms must name their origin, and no other site may learn the address.
  response.set({ "Cache-Control": "no-store", "Referrer-Policy": "same-origin", "X-Robots-Tag": "noindex" });
  const driver = await store.dispatches.driverOf(token);
  if (!driver || !(await store.plans.stateOf(driver.planId)))
    throw new NotFoundError("This link opens no route. Ask the planner for a new one");
  return { ...driver, plan: (await queue.finishedOf(driver.planId)).plan };
}

export const DRIVER_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/dispatch",
    name: "dispatchPlan",
    summary: "Show this plan on the drivers' pages. A vehicle keeps its page through the edits and replans of a day",
    access: "planning",
    responses: { 200: [dispatchSchema] },
    handle: async ({ store, queue, id }) => {
      const { plan, lineage } = await queue.finishedOf(id);
      const ends = Math.max(Date.now() / 1000, calendarOf(plan).epochSeconds + Math.max(0, ...plan.routes.map(endOf)));
      await store.dispatches.send(
        lineage.day,
        id,
        plan.routes.map(({ vehicle }) => vehicle),
        ends + OPEN_SECONDS,
      );
      return dispatchOf(store, lineage.day);
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/plans/{id}/dispatch",
    name: "getDispatch",
    summary: "The drivers' pages and reports of the day that this plan belongs to",
    access: "planning",
    responses: { 200: [dispatchSchema] },
    handle: async ({ store, queue, id }) => dispatchOf(store, (await queue.lineageOf(id)).day),
  }),
  endpoint({
    method: "delete",
    path: "/v1/plans/{id}/dispatch",
    name: "withdrawDispatch",
    summary: "Close the drivers' pages of that day. The next dispatch gives them new addresses",
    access: "planning",
    responses: { 204: [] },
    handle: async ({ store, queue, id }) => store.dispatches.withdraw((await queue.lineageOf(id)).day),
  }),
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/reports",
    name: "reportStop",
    summary: "Say on a driver's behalf that a stop is done",
    access: "planning",
    body: [reportSchema],
    responses: { 200: [dispatchSchema] },
    handle: async ({ store, queue, id, json }) => {
      const report = validate(reportSchema, await json(), "The report");
      const { plan, lineage } = await queue.finishedOf(id);
      const isMeant = (stop: PlanStop): boolean =>
        isCustomerStop(stop) &&
        stop.id === String(report.id) &&
        (report.kind ?? stop.kind) === stop.kind &&
        (report.part ?? stop.part?.number) === stop.part?.number;
      const meant = plan.routes.flatMap(({ vehicle, stops }) =>
        stops.filter(isMeant).map((stop) => ({ vehicle, stop })),
      );
      if (meant.length !== 1) {
        const message =
          meant.length === 0
            ? `no route has a stop for "${report.id}"`
            : `"${report.id}" has ${meant.length} stops. Add kind or part`;
        throw new InputError("The report is not valid", [{ path: "id", message }]);
      }
      await record(store, lineage.day, plan, meant[0].vehicle, meant[0].stop, report);
      return dispatchOf(store, lineage.day);
    },
  }),
  endpoint({
    method: "get",
    path: "/drive/{token}",
    name: "getDriverPage",
    summary: "One route, for a phone. Its token is the only key that it needs, and opens nothing else",
    access: "open",
    query: { language: pageLanguage },
    responses: { 200: ["text/html"] },
    handle: async (call) => {
      const { request, response, store, query } = call;
      const { day, vehicle, plan } = await driverOf(call);
      const language = query.language ?? (request.acceptsLanguages(...LANGUAGES) === "nl" ? "nl" : "en");
      const isApple = /iPhone|iPad|Macintosh/.test(request.get("User-Agent") ?? "");
      response.send(
        driverPage({ plan, vehicle, language, isApple, reports: (await store.dispatches.get(day)).reports }),
      );
    },
  }),
  endpoint({
    method: "post",
    path: "/drive/{token}",
    name: "reportFromDriverPage",
    summary: "What that page's buttons send",
    access: "open",
    query: { stop: z.string().max(300), done: flag, language: pageLanguage },
    responses: { 303: [] },
    handle: async (call) => {
      const { store, response, query } = call;
      const { day, vehicle, plan } = await driverOf(call);
      const stop = plan.routes
        .find((route) => route.vehicle === vehicle)
        ?.stops.find((each) => isCustomerStop(each) && keyOf(each) === query.stop);
      // A stop that has left the route since the page was drawn is simply not on the next.
      if (stop) await record(store, day, plan, vehicle, stop, { done: query.done });
      response.location(`${call.id}${query.language ? `?language=${query.language}` : ""}#next`);
    },
  }),
];

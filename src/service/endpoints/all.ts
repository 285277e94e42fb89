import { z } from "zod";
import { type Endpoint, endpoint } from "../endpoint.js";
import { openApiDocument } from "../reference/openapi.js";
import { referencePage } from "../reference/page.js";
import { ADDRESS_ENDPOINTS } from "./addresses.js";
import { CLOSURE_ENDPOINTS } from "./closures.js";
import { DRIVER_ENDPOINTS } from "./drivers.js";
import { EDIT_ENDPOINTS } from "./edits.js";
import { FLEET_ENDPOINTS } from "./fleets.js";
import { JOB_ENDPOINTS } from "./jobs.js";
import { MAP_ENDPOINTS } from "./maps.js";
import { NETWORK_ENDPOINTS } from "./network.js";
import { OPERATION_ENDPOINTS } from "./operations.js";
import { ORDER_LIST_ENDPOINTS } from "./order-lists.js";
import { OUTLOOK_ENDPOINTS } from "./outlooks.js";
import { PLAN_ENDPOINTS } from "./plans.js";
import { PROBLEM_ENDPOINTS } from "./problems.js";
import { profileEndpoints } from "./profiles.js";
import { REPORT_ENDPOINTS } from "./reports.js";
import { TIMING_ENDPOINTS } from "./timing.js";
import { TRAFFIC_ENDPOINTS } from "./traffic.js";
import { VROOM_ENDPOINT } from "./vroom.js";

export const ENDPOINTS: Endpoint[] = [
  ...PLAN_ENDPOINTS,
  ...EDIT_ENDPOINTS,
  ...DRIVER_ENDPOINTS,
  ...OUTLOOK_ENDPOINTS,
  ...REPORT_ENDPOINTS,
  ...PROBLEM_ENDPOINTS,
  ...ORDER_LIST_ENDPOINTS,
  ...FLEET_ENDPOINTS,
  ...TIMING_ENDPOINTS,
  VROOM_ENDPOINT,
  ...NETWORK_ENDPOINTS,
  ...ADDRESS_ENDPOINTS,
  ...MAP_ENDPOINTS,
  ...CLOSURE_ENDPOINTS,
  ...TRAFFIC_ENDPOINTS,
  ...JOB_ENDPOINTS,
  ...profileEndpoints("speeds"),
  ...profileEndpoints("tolls"),
  ...OPERATION_ENDPOINTS,
  endpoint({
    method: "get",
    path: "/openapi.json",
    name: "getOpenApi",
    summary: "This API as an OpenAPI 3.1 document",
    access: "open",
    responses: { 200: [z.record(z.string(), z.unknown())] },
    handle: async () => openApiDocument(ENDPOINTS),
  }),
  endpoint({
    method: "get",
    path: "/docs",
    name: "getDocs",
    summary: "The same as a page",
    access: "open",
    responses: { 200: ["text/html"] },
    handle: async ({ response }) => void response.send(referencePage(openApiDocument(ENDPOINTS))),
  }),
];

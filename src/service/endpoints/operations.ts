import { z } from "zod";
import { numbers } from "../../model/validation.js";
import { type Endpoint, endpoint } from "../endpoint.js";

export const OPERATION_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/healthz",
    name: "checkHealth",
    summary: "Whether the process answers",
    access: "open",
    responses: { 200: [z.object({ status: z.literal("ok") })] },
    handle: async () => ({ status: "ok" }),
  }),
  endpoint({
    method: "get",
    path: "/readyz",
    name: "checkReadiness",
    summary: "Whether Neo4j answers too, and the revisions in use",
    access: "open",
    responses: { 200: [z.object({ status: z.literal("ready"), ...numbers("network", "speeds") })] },
    handle: async ({ store }) => {
      const { network, speeds } = await store.revisions.state();
      return { status: "ready", network, speeds };
    },
  }),
  endpoint({
    method: "get",
    path: "/metrics",
    name: "getMetrics",
    summary: "Metrics for Prometheus",
    access: "planning",
    responses: { 200: ["text/plain"] },
    handle: async ({ metrics, response }) => void response.type("text/plain; version=0.0.4").send(await metrics.text()),
  }),
];

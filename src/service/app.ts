import { randomUUID } from "node:crypto";
import express, { type Express, type RequestHandler } from "express";
import helmet from "helmet";
import { NotFoundError } from "../model/errors.js";
import { closedObject, validate } from "../model/validation.js";
import { Keys, limitRate, refuseForeignPages } from "./access.js";
import { Body } from "./body.js";
import { BodyBudget } from "./body-budget.js";
import type { Context, Endpoint } from "./endpoint.js";
import { ENDPOINTS } from "./endpoints/all.js";
import type { Log } from "./log.js";
import { PDOK, pageRoutes } from "./page.js";
import { answerErrors, Refusal } from "./refusal.js";

export function createApp(context: Context, log: Log): Express {
  const { settings } = context;
  const app = express().set("etag", false);
  app.use(logRequests(log));
  // Spits speaks plain HTTP: whether HTTPS is required is for a proxy in front to say.
  const directives = {
    upgradeInsecureRequests: null,
    fontSrc: ["'self'"],
    styleSrc: ["'self'", "'unsafe-inline'"],
    imgSrc: ["'self'", "data:", ...(settings.basemap === "pdok" ? [PDOK] : [])],
  };
  app.use(helmet({ strictTransportSecurity: false, contentSecurityPolicy: { directives } }));
  app.use(refuseForeignPages(settings));
  app.use(pageRoutes(settings));

  const [keys, rateLimit, budget] = [new Keys(settings), limitRate(settings), new BodyBudget()];
  for (const path of new Set(ENDPOINTS.map((endpoint) => endpoint.path))) {
    const route = app.route(path.replace(/\{\w+\}/, ":id"));
    const endpoints = ENDPOINTS.filter((endpoint) => endpoint.path === path);
    for (const endpoint of endpoints) {
      const limits = endpoint.method !== "get" || endpoint.isCostly ? [rateLimit] : [];
      route[endpoint.method](keys.require(endpoint.access), ...limits, handlerOf(endpoint, context, budget));
    }
    const allowed = endpoints.map(({ method }) => method.toUpperCase()).join(", ");
    route.all(() => Promise.reject(new Refusal(405, `${path} takes ${allowed}`, { Allow: allowed })));
  }
  app.use(() => Promise.reject(new NotFoundError("There is no such route. /docs lists them all")));
  return app.use(answerErrors(log));
}

function handlerOf({ query = {}, responses, handle }: Endpoint, context: Context, budget: BodyBudget): RequestHandler {
  const querySchema = closedObject(query);
  const usualStatus = Number(Object.keys(responses)[0]);
  return async (request, response) => {
    const gone = new AbortController();
    response.status(usualStatus).once("close", () => gone.abort());
    const { json, document, upload, admit } = new Body(request, context.settings.limits, (size) =>
      budget.admit(size, gone.signal),
    );
    const result = await handle({
      ...context,
      request,
      response,
      id: String(request.params.id),
      query: validate(querySchema, { ...request.query }, "The query"),
      gone: gone.signal,
      json,
      document,
      upload,
      admit,
    });
    if (result !== undefined) response.json(result);
    else if (!response.writableEnded) response.end();
  };
}

/** Neither headers nor queries are logged: either might hold a key. So does the path of a driver's page. */
function logRequests(log: Log): RequestHandler {
  return (request, response, next) => {
    const startedAt = performance.now();
    const given = request.get("X-Request-Id") ?? "";
    const requestId = /^[\w.-]{1,100}$/.test(given) ? given : randomUUID();
    const { method } = request;
    const path = request.path.replace(/^\/drive\/.*/i, "/drive/{token}");
    response.set("X-Request-Id", requestId).once("close", () => {
      const line = {
        requestId,
        method,
        path,
        status: response.statusCode,
        milliseconds: Math.round(performance.now() - startedAt),
      };
      log[method === "GET" && response.statusCode < 400 ? "debug" : "info"](line, "request");
    });
    next();
  };
}

import { createHash, timingSafeEqual } from "node:crypto";
import type { Request, RequestHandler } from "express";
import { ipKeyGenerator, rateLimit } from "express-rate-limit";
import { hasKeys, isLoopback, type Settings } from "../settings.js";
import { Refusal } from "./refusal.js";

/** Who may call an endpoint: anyone, any key, or only a key that may change things. */
export type Access = "open" | "planning" | "full";

/** Digests have one length, so comparing them takes the same time whatever was sent. */
function digestOf(key: string): Buffer {
  return createHash("sha256").update(key).digest();
}

function bearerOf(request: Request): string {
  return /^Bearer +(\S+)$/i.exec(request.get("Authorization") ?? "")?.[1] ?? "";
}

/** Tells callers apart without holding on to their keys. */
export function callerOf(request: Request): string {
  return digestOf(bearerOf(request)).toString("hex");
}

export function requireAccess(settings: Settings, access: Access): RequestHandler {
  const [full, planning] = [settings.apiKeys, settings.planningKeys].map((keys) => keys.map(digestOf));
  return (request, _response, next) => {
    if (access === "open" || !hasKeys(settings)) return next();
    const given = digestOf(bearerOf(request));
    const [isFull, isPlanning] = [full, planning].map(
      (keys) => keys.filter((key) => timingSafeEqual(key, given)).length > 0,
    );
    if (!isFull && !isPlanning)
      throw new Refusal(401, 'Send a valid API key as "Authorization: Bearer KEY"', { "WWW-Authenticate": "Bearer" });
    if (!isFull && access === "full")
      throw new Refusal(403, "This key may only plan and read. Use one from SPITS_API_KEYS");
    next();
  };
}

/** Without keys, nothing but this stands between a web page in the user's browser and the API. */
export function refuseForeignPages(settings: Settings): RequestHandler {
  return (request, _response, next) => {
    if (hasKeys(settings)) return next();
    const [host = "", origin] = [request.get("Host"), request.get("Origin")];
    if (!isLoopback(host.replace(/:\d+$/, ""))) {
      throw new Refusal(
        403,
        "Without API keys, Spits answers only under the name localhost or a loopback address. Set SPITS_API_KEYS",
      );
    }
    if (origin !== undefined && origin !== `http://${host}`) {
      throw new Refusal(403, "Without API keys, Spits answers no page from another origin. Set SPITS_API_KEYS");
    }
    next();
  };
}

/** One budget per key or driver's page or, without keys, per address. */
export function limitRate(settings: Settings): RequestHandler {
  const limit = settings.limits.requestsPerMinute;
  return rateLimit({
    limit,
    windowMs: 60_000,
    standardHeaders: true,
    legacyHeaders: false,
    validate: false,
    keyGenerator: (request) =>
      request.path.startsWith("/drive/")
        ? request.path
        : hasKeys(settings)
          ? callerOf(request)
          : ipKeyGenerator(request.ip ?? ""),
    handler: (_request, _response, next) =>
      next(new Refusal(429, `More than ${limit} requests in a minute. Wait for as long as Retry-After says`)),
  });
}

import { createHash, timingSafeEqual } from "node:crypto";
import type { Request, RequestHandler } from "express";
import { ipKeyGenerator, rateLimit } from "express-rate-limit";
import { LRUCache } from "lru-cache";
import { hasKeys, isLoopback, type Settings } from "../settings.js";
import { Refusal } from "./refusal.js";

/** Who may call an endpoint: anyone, any key, or only a key that may change things. */
export type Access = "open" | "planning" | "full";

const WRONG_KEYS_PER_MINUTE: number = 30;
const SHORTEST_SAFE_KEY: number = 16;
const MOST_ADDRESSES: number = 100_000;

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

function addressOf(request: Request): string {
  return ipKeyGenerator(request.ip ?? "");
}

/**
 * Checks keys, and limits guessing. An address that has sent too many wrong keys is refused for the rest of that minute,
 * with a right key too, or the answer would tell the two apart. Only a key that it used before still works, since
 * behind a proxy everyone has one address.
 */
export class Keys {
  private readonly settings: Settings;
  /** By address. */
  private readonly mistakes: LRUCache<string, { count: number }> = new LRUCache({ max: MOST_ADDRESSES, ttl: 60_000 });
  /** Pairs of an address and a key. */
  private readonly trusted: LRUCache<string, true> = new LRUCache({ max: MOST_ADDRESSES });

  constructor(settings: Settings) {
    this.settings = settings;
  }

  require(access: Access): RequestHandler {
    const { settings } = this;
    const [full, planning] = [settings.apiKeys, settings.planningKeys].map((keys) => keys.map(digestOf));
    return (request, _response, next) => {
      if (access === "open" || !hasKeys(settings)) return next();
      const given = digestOf(bearerOf(request));
      const [isFull, isPlanning] = [full, planning].map(
        (keys) => keys.filter((key) => timingSafeEqual(key, given)).length > 0,
      );
      if (bearerOf(request) !== "") this.noteAttempt(request, isFull || isPlanning);
      if (!isFull && !isPlanning)
        throw new Refusal(401, 'Send a valid API key as "Authorization: Bearer KEY"', { "WWW-Authenticate": "Bearer" });
      if (!isFull && access === "full")
        throw new Refusal(403, "This key may only plan and read. Use one from SPITS_API_KEYS");
      next();
    };
  }

  private noteAttempt(request: Request, isRight: boolean): void {
    const address = addressOf(request);
    const pair = `${address} ${callerOf(request)}`;
    if (this.trusted.get(pair)) return;
    const mistakes = this.mistakes.get(address) ?? { count: 0 };
    if (mistakes.count >= Math.min(WRONG_KEYS_PER_MINUTE, this.settings.limits.requestsPerMinute)) {
      throw new Refusal(429, "Too many wrong keys came from this address. Wait for as long as Retry-After says", {
        "Retry-After": String(Math.ceil(this.mistakes.getRemainingTTL(address) / 1000)),
      });
    }
    if (isRight) this.trusted.set(pair, true);
    else if (++mistakes.count === 1) this.mistakes.set(address, mistakes);
  }
}

/** What to tell the operator about keys that could be guessed. It never quotes one. */
export function keyWarnings({ apiKeys, planningKeys }: Settings): string[] {
  return Object.entries({ SPITS_API_KEYS: apiKeys, SPITS_PLANNING_KEYS: planningKeys })
    .filter(([, keys]) => keys.some((key) => key.length < SHORTEST_SAFE_KEY))
    .map(
      ([name]) =>
        `${name} has a key of fewer than ${SHORTEST_SAFE_KEY} characters, which could be guessed. Use a long random one`,
    );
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
        ? digestOf(request.path).toString("hex")
        : hasKeys(settings)
          ? callerOf(request)
          : addressOf(request),
    handler: (_request, _response, next) =>
      next(new Refusal(429, `More than ${limit} requests in a minute. Wait for as long as Retry-After says`)),
  });
}

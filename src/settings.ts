import { availableParallelism, homedir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import { InputError } from "./model/errors.js";
import { LIMITS } from "./model/limits.js";
import { validate } from "./model/validation.js";

const RUNTIME_CHOICES = ["auto", "docker", "java"] as const;
/** How to run a private Neo4j. `auto` tries Docker, and then Java. */
export type RuntimeChoice = (typeof RUNTIME_CHOICES)[number];

/** What the environment says. docs/running.md has the table. */
export interface Settings {
  host: string;
  port: number;
  /** Absent for a private server. */
  neo4j?: { uri: string; username: string; password: string };
  neo4jRuntime: RuntimeChoice;
  redisUrl?: string;
  dataDir: string;
  apiKeys: string[];
  /** Keys that may plan and read, but change nothing else. */
  planningKeys: string[];
  threads: number;
  cacheBytes: number;
  threadMegabytes: number;
  basemap: "none" | "pdok";
  logLevel: string;
  drainSeconds: number;
  limits: { bodyBytes: number; uploadBytes: number; queuedPlans: number; requestsPerMinute: number };
}

export const MEGABYTE: number = 2 ** 20;

export function whole(least: number, most: number, fallback: number): z.ZodType<number> {
  const help = `expected a whole number from ${least} to ${most}`;
  return z.coerce.number(help).int(help).min(least, help).max(most, help).default(fallback);
}

export function commaList(item: z.ZodType<string, string>): z.ZodType<string[]> {
  return z
    .string()
    .default("")
    .transform((text) =>
      text
        .split(",")
        .map((part) => part.trim())
        .filter((part) => part !== ""),
    )
    .pipe(z.array(item));
}

/** An empty variable counts as not set. */
export function readEnvironment<T>(schema: z.ZodType<T>, environment: NodeJS.ProcessEnv): T {
  return validate(
    schema,
    Object.fromEntries(Object.entries(environment).filter(([, value]) => value)),
    "The environment",
  );
}

export function readSettings(environment: NodeJS.ProcessEnv = process.env): Settings {
  const keys = commaList(z.string().regex(/^[!-~]+$/, "a key is made of ASCII letters, digits and punctuation"));
  const schema = z.object({
    HOST: z.string().default("127.0.0.1"),
    PORT: whole(0, 65535, 3000),
    NEO4J_URI: z
      .string()
      .regex(
        /^(bolt|neo4j)(\+s|\+ssc)?:\/\/[^@\s]+$/,
        "expected an address such as bolt://localhost:7687, without a login",
      )
      .optional(),
    NEO4J_USERNAME: z.string().default("neo4j"),
    NEO4J_PASSWORD: z.string().default(""),
    SPITS_NEO4J_RUNTIME: z.enum(RUNTIME_CHOICES).default("auto"),
    REDIS_URL: z.url({ protocol: /^rediss?$/, error: "expected an address such as redis://localhost:6379" }).optional(),
    SPITS_DATA_DIR: z.string().default(join(environment.XDG_DATA_HOME || join(homedir(), ".local", "share"), "spits")),
    SPITS_API_KEYS: keys,
    SPITS_PLANNING_KEYS: keys,
    SPITS_THREADS: whole(1, LIMITS.threads, Math.min(LIMITS.threads, availableParallelism())),
    SPITS_CACHE_MB: whole(1, 2 ** 20, 768),
    SPITS_THREAD_MB: whole(16, 2 ** 20, 2048),
    SPITS_BASEMAP: z.enum(["none", "pdok"]).default("none"),
    SPITS_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
    SPITS_DRAIN_SECONDS: whole(0, LIMITS.timeLimitSeconds, 75),
    SPITS_MAX_BODY_MB: whole(1, 480, 128),
    SPITS_MAX_UPLOAD_MB: whole(1, 8192, 2048),
    SPITS_MAX_QUEUE: whole(1, 1e6, 1000),
    SPITS_REQUESTS_PER_MINUTE: whole(1, 1e9, 6000),
  });
  const set = readEnvironment(schema, environment);
  return {
    host: set.HOST,
    port: set.PORT,
    neo4j: set.NEO4J_URI
      ? { uri: set.NEO4J_URI, username: set.NEO4J_USERNAME, password: set.NEO4J_PASSWORD }
      : undefined,
    neo4jRuntime: set.SPITS_NEO4J_RUNTIME,
    redisUrl: set.REDIS_URL,
    dataDir: resolve(set.SPITS_DATA_DIR),
    apiKeys: set.SPITS_API_KEYS,
    planningKeys: set.SPITS_PLANNING_KEYS,
    threads: set.SPITS_THREADS,
    cacheBytes: set.SPITS_CACHE_MB * MEGABYTE,
    threadMegabytes: set.SPITS_THREAD_MB,
    basemap: set.SPITS_BASEMAP,
    logLevel: set.SPITS_LOG_LEVEL,
    drainSeconds: set.SPITS_DRAIN_SECONDS,
    limits: {
      bodyBytes: set.SPITS_MAX_BODY_MB * MEGABYTE,
      uploadBytes: set.SPITS_MAX_UPLOAD_MB * MEGABYTE,
      queuedPlans: set.SPITS_MAX_QUEUE,
      requestsPerMinute: set.SPITS_REQUESTS_PER_MINUTE,
    },
  };
}

export function hasKeys({ apiKeys, planningKeys }: Settings): boolean {
  return apiKeys.length + planningKeys.length > 0;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

export function checkSafeToListen(settings: Settings): void {
  const { host } = settings;
  if (isLoopback(host) || hasKeys(settings)) return;
  throw new InputError(
    `HOST is ${host}, which other machines can reach. Set SPITS_API_KEYS, or leave HOST at 127.0.0.1`,
  );
}

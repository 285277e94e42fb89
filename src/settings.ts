import { availableParallelism, homedir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import { InputError } from "./model/errors.js";
import { LIMITS } from "./model/limits.js";
import { validate } from "./model/validation.js";

/** What the environment says. docs/running.md has the table. */
export interface Settings {
  host: string;
  port: number;
  /** Absent for a private server. */
  neo4j?: { uri: string; username: string; password: string };
  dataDir: string;
  apiKeys: string[];
  threads: number;
  cacheBytes: number;
  logLevel: string;
}

const MEGABYTE: number = 2 ** 20;

function whole(least: number, most: number, fallback: number): z.ZodType<number> {
  const help = `expected a whole number from ${least} to ${most}`;
  return z.coerce.number(help).int(help).min(least, help).max(most, help).default(fallback);
}

export function readSettings(environment: NodeJS.ProcessEnv = process.env): Settings {
  const schema = z.object({
    HOST: z.string().default("127.0.0.1"),
    PORT: whole(0, 65535, 3000),
    NEO4J_URI: z.string().regex(/^(bolt|neo4j)(\+s|\+ssc)?:\/\/[^@\s]+$/, "expected an address such as bolt://localhost:7687, without a login").optional(),
    NEO4J_USERNAME: z.string().default("neo4j"),
    NEO4J_PASSWORD: z.string().default(""),
    SPITS_DATA_DIR: z.string().default(join(environment.XDG_DATA_HOME || join(homedir(), ".local", "share"), "spits")),
    SPITS_API_KEYS: z.string().default(""),
    SPITS_THREADS: whole(1, LIMITS.threads, Math.min(LIMITS.threads, availableParallelism())),
    SPITS_CACHE_MB: whole(1, 2 ** 20, 768),
    SPITS_LOG_LEVEL: z.enum(["debug", "info", "warn", "error", "silent"]).default("info"),
  });
  const set = validate(schema, Object.fromEntries(Object.entries(environment).filter(([, value]) => value)), "The environment");
  return {
    host: set.HOST,
    port: set.PORT,
    neo4j: set.NEO4J_URI ? { uri: set.NEO4J_URI, username: set.NEO4J_USERNAME, password: set.NEO4J_PASSWORD } : undefined,
    dataDir: resolve(set.SPITS_DATA_DIR),
    apiKeys: set.SPITS_API_KEYS.split(",").map((key) => key.trim()).filter((key) => key !== ""),
    threads: set.SPITS_THREADS,
    cacheBytes: set.SPITS_CACHE_MB * MEGABYTE,
    logLevel: set.SPITS_LOG_LEVEL,
  };
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

export function checkSafeToListen({ host, apiKeys }: Settings): void {
  if (isLoopback(host) || apiKeys.length > 0) return;
  throw new InputError(`HOST is ${host}, which other machines can reach. Set SPITS_API_KEYS, or leave HOST at 127.0.0.1`);
}

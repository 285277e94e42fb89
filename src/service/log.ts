import { type Logger, pino } from "pino";
import type { Settings } from "../settings.js";

export type Log = Logger;

/** Lines of JSON on standard error. */
export function openLog({ logLevel }: Settings): Log {
  return pino(
    { level: logLevel, timestamp: pino.stdTimeFunctions.isoTime, formatters: { level: (level) => ({ level }) } },
    process.stderr,
  );
}

/** What an error from Neo4j's driver means, and whether another try may help. */
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, messageOf, UnavailableError } from "../model/errors.js";
import { SilenceError } from "./watchdog.js";

/** Neo4j may or may not have carried out the commit. */
export class LostCommitError extends Error {}

/** The driver may report a connection that drops in mid-answer as a protocol error. A server that stops ends transactions. */
const AWAY: RegExp =
  /^(ServiceUnavailable|SessionExpired|ProtocolError)$|\.(DatabaseUnavailable|Terminated|LockClientStopped|TransactionTimedOut\w*)$/;
/** Two transactions were in each other's way, or one deleted what the other was reading. */
const CLASH: RegExp = /^Neo\.TransientError\.|\.EntityNotFound$/;

/** The pause before each next try, in milliseconds. A caller hears soon that Neo4j is away, and a clash always passes. */
const PAUSES: Record<"away" | "clash", number[]> = {
  away: [0, 100, 400, 800],
  clash: [10, 20, 50, 100, 200, 400, 800, 1600],
};

function kindOf(error: unknown): keyof typeof PAUSES | undefined {
  const code = codeOf(error) ?? "";
  if (error instanceof LostCommitError || AWAY.test(code)) return "away";
  return CLASH.test(code) ? "clash" : undefined;
}

export async function withRetries<T>(attempt: () => Promise<T>): Promise<T> {
  const pauses = structuredClone(PAUSES);
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      const kind = kindOf(error);
      const pause = kind && pauses[kind].shift();
      if (pause === undefined) throw error;
      await sleep(pause * (0.5 + Math.random()));
    }
  }
}

/** An `UnavailableError` if Neo4j cannot be used for now, and any other error unchanged. */
export function explained(error: unknown, uri: string): unknown {
  const [code, message] = [codeOf(error) ?? "", messageOf(error)];
  const unavailable = (reason: string): UnavailableError =>
    new UnavailableError(`Neo4j at ${uri} ${reason}`, { cause: error });
  if (code.startsWith("Neo.ClientError.Security"))
    return unavailable(`refused the login (${message}). Check NEO4J_USERNAME and NEO4J_PASSWORD`);
  if (error instanceof SilenceError || kindOf(error) === "away")
    return unavailable("does not answer. Check that it runs");
  // The driver gives no code when all of its connections stay in use.
  if (kindOf(error) === "clash" || message.startsWith("Connection acquisition timed out"))
    return unavailable(`is too busy (${message}). Try again`);
  return error;
}

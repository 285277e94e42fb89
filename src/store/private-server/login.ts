/** Asks a private server whether it is ready for use. */
import { setTimeout as sleep } from "node:timers/promises";
import neo4j from "neo4j-driver";
import { codeOf } from "../../model/errors.js";
import { cypher } from "../cypher.js";
import type { Connection } from "../database.js";

export type Reply = "ready" | "wrong password" | "no database" | "none";

const REPLIES: Record<string, Reply> = {
  "Neo.ClientError.Security.Unauthorized": "wrong password",
  "Neo.TransientError.General.DatabaseUnavailable": "no database",
};
/** A server that is paused accepts a connection, and then says nothing. */
const REPLY_MILLISECONDS: number = 10_000;

export function connectionTo(port: number, password: string): Connection {
  return { uri: `bolt://127.0.0.1:${port}`, username: "neo4j", password };
}

export function ping(port: number, password: string): Promise<Reply> {
  return ask(connectionTo(port, password), "neo4j", "store/ping");
}

/** Like `ping`, for a server that may be new. That still has Neo4j's default password, which allows nothing but changing it. */
export async function logIn(port: number, password: string): Promise<Reply> {
  const reply = await ping(port, password);
  if (reply !== "wrong password") return reply;
  if ((await ask(connectionTo(port, "neo4j"), "system", "store/set-password", { password })) === "none") return "none";
  return ping(port, password);
}

async function ask(connection: Connection, database: string, query: string, parameters?: object): Promise<Reply> {
  const { uri, username, password } = connection;
  const driver = neo4j.driver(uri, neo4j.auth.basic(username, password), { telemetryDisabled: true });
  const reply = driver
    .session({ database })
    .run(cypher(query), parameters)
    .then(
      (): Reply => "ready",
      (error: unknown) => REPLIES[codeOf(error) ?? ""] ?? "none",
    );
  try {
    return await Promise.race([reply, sleep<Reply>(REPLY_MILLISECONDS, "none", { ref: false })]);
  } finally {
    driver.close().catch(() => undefined);
  }
}

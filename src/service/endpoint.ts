import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { Request, Response } from "express";
import { z } from "zod";
import { inBlocks } from "../formats/files.js";
import { LANGUAGES, type Language } from "../model/language.js";
import type { WorkerPool } from "../planning/workers/pool.js";
import type { Settings } from "../settings.js";
import type { Store } from "../store/store.js";
import type { Access } from "./access.js";
import type { Body } from "./body.js";
import type { DayWatch } from "./day-watch.js";
import type { Scheduler } from "./jobs/scheduler.js";
import type { Metrics } from "./metrics.js";
import type { PlanQueue } from "./queue/plan-queue.js";

/** What the server lends its endpoints. */
export interface Context {
  settings: Settings;
  store: Store;
  pool: WorkerPool;
  /** For edits, which must not wait behind a search. */
  editPool: WorkerPool;
  queue: PlanQueue;
  dayWatch: DayWatch;
  scheduler: Scheduler;
  metrics: Metrics;
  /** Fires when the server begins to stop. */
  closing: AbortSignal;
}

export interface Call<Query> extends Context, Pick<Body, "json" | "document" | "upload" | "admit"> {
  request: Request;
  response: Response;
  /** The `{id}`, `{name}` or `{token}` in the path. */
  id: string;
  query: Query;
  /** Fires when the caller has gone. */
  gone: AbortSignal;
}

/** A schema stands for JSON, and a text for a file of that media type. */
export type Content = z.ZodType | string;

/** One operation of the API. Both the routes and the OpenAPI document are made from these. */
export interface Endpoint<Shape extends z.ZodRawShape = z.ZodRawShape> {
  method: "get" | "post" | "put" | "patch" | "delete";
  path: string;
  name: string;
  summary: string;
  access: Access;
  query?: Shape;
  /** With a description of each. */
  headers?: Record<string, string>;
  body?: Content[];
  /** By status. The lowest is the usual one. */
  responses: Record<number, Content[]>;
  /** Set on a read that takes real work, so that it counts towards the rate limit as every change does. */
  isCostly?: boolean;
  /** Returns the JSON to send, unless it answers by itself. */
  handle(call: Call<z.output<z.ZodObject<Shape>>>): Promise<unknown>;
}

/** Lets the type of a handler's query follow from the endpoint's own. */
export function endpoint<Shape extends z.ZodRawShape>(definition: Endpoint<Shape>): Endpoint {
  return definition as Endpoint;
}

export const flag: z.ZodType<boolean | undefined> = z
  .enum(["true", "false"])
  .transform((word) => word === "true")
  .optional();

export const language: z.ZodType<Language> = z.enum(LANGUAGES).default("en").describe("Of the texts in the answer");

export function wholeNumber(least: number, most: number = 2 ** 31): z.ZodNumber {
  return z.coerce.number("expected a whole number").int().min(least).max(most) as z.ZodNumber;
}

export async function download(
  response: Response,
  fileName: string,
  text: Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  await pipeline(Readable.from(inBlocks(text)), response.attachment(fileName));
}

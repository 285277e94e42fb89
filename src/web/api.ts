/** The page is a client of the public API like any other. */

import type { Fault } from "../model/errors.js";
import type { Plan } from "../model/plan.js";
import type { PlanRecord, PlanState } from "../store/plans.js";
import { t } from "./language.js";

const KEY_ITEM: string = "spits-api-key";
export const NEEDS_KEY: string = "spits-needs-key";

export class ApiError extends Error {
  readonly status: number;
  readonly faults: Fault[];

  constructor(status: number, message: string, faults: Fault[] = []) {
    super(message);
    this.status = status;
    this.faults = faults;
  }
}

/** It is kept for as long as the tab is open. */
export function setKey(key: string): void {
  sessionStorage.setItem(KEY_ITEM, key);
}

export function withQuery(path: string, query: Record<string, string | number | boolean | undefined>): string {
  return `${path}?${new URLSearchParams(Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, String(value)]])))}`;
}

async function send(path: string, init: RequestInit = {}): Promise<Response> {
  const key = sessionStorage.getItem(KEY_ITEM);
  const headers = { ...init.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  const response = await fetch(`v1/${path}`, { ...init, headers }).catch(() =>
    Promise.reject(
      new ApiError(
        0,
        t("The server does not answer. Check that Spits is running", "De server antwoordt niet. Kijk of Spits draait"),
      ),
    ),
  );
  if (response.ok) return response;
  if (response.status === 401) dispatchEvent(new Event(NEEDS_KEY));
  const { detail = response.statusText, errors = [] } = await response.json().catch(() => ({}));
  throw new ApiError(response.status, errors.length > 0 ? detail.split("\n")[0] : detail, errors);
}

export async function get<T>(path: string): Promise<T> {
  return (await send(path)).json();
}

/** A file goes as it is, and anything else as JSON. */
async function submit<T>(method: string, path: string, body: object): Promise<T> {
  const init =
    body instanceof File
      ? { body, headers: { "Content-Type": "application/octet-stream" } }
      : { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
  const response = await send(path, { method, ...init });
  return response.status === 204 ? (undefined as T) : response.json();
}

export function post<T>(path: string, body: object = {}): Promise<T> {
  return submit("POST", path, body);
}

export function put<T>(path: string, body: object): Promise<T> {
  return submit("PUT", path, body);
}

export function patch<T>(path: string, body: object): Promise<T> {
  return submit("PATCH", path, body);
}

export async function remove(path: string): Promise<void> {
  await send(path, { method: "DELETE" });
}

/** A plain link could not carry the key. */
export async function download(path: string): Promise<void> {
  const response = await send(path);
  const link = document.createElement("a");
  link.download = /filename="?([^";]+)/.exec(response.headers.get("Content-Disposition") ?? "")?.[1] ?? "plan";
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Follows a plan's events until it ends. A stream that is cut, as by a restart of the server, is opened again. */
export async function follow(
  id: string,
  onState: (state: PlanState) => void,
  signal: AbortSignal,
): Promise<PlanRecord> {
  while (!signal.aborted) {
    const reader = (await send(`plans/${encodeURIComponent(id)}/events`, { signal })).body
      ?.pipeThrough(new TextDecoderStream())
      .getReader();
    let text = "";
    for (
      let chunk = await reader?.read();
      chunk?.value !== undefined;
      chunk = await reader?.read().catch(() => undefined)
    ) {
      const events = (text + chunk.value).split("\n\n");
      text = events.pop() ?? "";
      for (const event of events) {
        const data = JSON.parse(event.slice(event.indexOf("data: ") + "data: ".length));
        if (!event.startsWith("event: progress")) return data;
        onState(data);
      }
    }
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }
  throw signal.reason;
}

/** Queues a plan that is made from another, and waits for it. */
export async function derive(
  path: string,
  body: object,
  onState: (state: PlanState) => void,
): Promise<PlanRecord & { plan: Plan }> {
  const started = await post<PlanRecord>(path, body);
  onState(started);
  const { plan, ...record } = await follow(started.id, onState, new AbortController().signal);
  if (plan) return { ...record, plan };
  const stopped = t("It was stopped before it had any routes", "Het is gestopt voordat er routes waren");
  throw new ApiError(0, record.error?.message ?? stopped, record.error?.errors);
}

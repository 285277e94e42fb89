import { createHash } from "node:crypto";
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { inScratchFolder } from "../../formats/files.js";
import { messageOf } from "../../model/errors.js";
import type { FeedState } from "../../store/jobs.js";
import type { Store } from "../../store/store.js";
import { batchSummary } from "../../upkeep/traffic/batch.js";
import { ingest } from "../../upkeep/traffic/ingest.js";
import type { JobSettings } from "./settings.js";

/** After a failure a feed is left alone for this long, and twice as long after each next one. */
const FIRST_PAUSE_SECONDS: number = 5;
const LONGEST_PAUSE_SECONDS: number = 1800;
const MOST_BYTES: number = 2 ** 30;

/** Polls every feed in turn, also after one fails. `isUrgent` ends any back-off. */
export async function pollFeeds(
  store: Store,
  { feeds, feedTimeoutSeconds }: JobSettings,
  isUrgent: boolean,
): Promise<string> {
  const lines: string[] = [];
  let hasFailed = false;
  for (const address of feeds) {
    const url = new URL(address);
    // A login or a query may hold a secret.
    const [name, key] = [url.origin + url.pathname, createHash("sha256").update(address).digest("hex")];
    const state = await store.jobs.feedState(key);
    if (!isUrgent && Date.now() < state.notBefore) {
      lines.push(
        `${name}: left alone until ${new Date(state.notBefore).toISOString()}, after ${state.failures} failed attempts`,
      );
      continue;
    }
    try {
      const { summary, ...validators } = await poll(store, url, { name, key }, state, feedTimeoutSeconds);
      await store.jobs.saveFeedState(key, { failures: 0, notBefore: 0, ...validators });
      lines.push(`${name}: ${summary}`);
    } catch (error) {
      const pause = Math.min(LONGEST_PAUSE_SECONDS, FIRST_PAUSE_SECONDS * 2 ** state.failures);
      await store.jobs.saveFeedState(key, {
        ...state,
        failures: state.failures + 1,
        notBefore: Date.now() + 1000 * pause,
      });
      lines.push(`${name}: ${messageOf((error as Error).cause ?? error)}`);
      hasFailed = true;
    }
  }
  if (hasFailed) throw new Error(lines.join("\n"));
  return lines.join("\n") || "No feeds are set";
}

function poll(
  store: Store,
  url: URL,
  { name, key }: { name: string; key: string },
  { etag, lastModified }: FeedState,
  seconds: number,
): Promise<Partial<FeedState> & { summary: string }> {
  const login = url.username && Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64");
  const headers = {
    ...(etag && { "If-None-Match": etag }),
    ...(lastModified && { "If-Modified-Since": lastModified }),
    ...(login && { Authorization: `Basic ${login}` }),
  };
  return inScratchFolder(async (folder) => {
    const signal = AbortSignal.timeout(1000 * seconds);
    const path = join(folder, "feed");
    const response = await fetch(name + url.search, { headers, signal });
    if (response.status === 304) return { etag, lastModified, summary: "unchanged" };
    if (!response.ok || !response.body) throw new Error(`it answered with status ${response.status}`);
    await pipeline(limited(response.body), createWriteStream(path), { signal });
    const summary = batchSummary(
      await ingest(store, [{ path, name: "the feed", mostBytes: MOST_BYTES }], `feed ${key}`),
    );
    return {
      etag: response.headers.get("ETag") ?? undefined,
      lastModified: response.headers.get("Last-Modified") ?? undefined,
      summary,
    };
  });
}

async function* limited(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let count = 0;
  for await (const chunk of chunks) {
    count += chunk.length;
    if (count > MOST_BYTES) throw new Error("it sends more than the limit of 1 GB");
    yield chunk;
  }
}

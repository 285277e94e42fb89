import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Request } from "express";
import { inScratchFolder, type Source } from "../formats/files.js";
import { parseJson, readJsonValue, SMALL_JSON } from "../formats/json/read-json.js";
import { TooLargeError } from "../model/errors.js";
import { MEGABYTE, type Settings } from "../settings.js";
import { Refusal } from "./refusal.js";

/** The name is only ever shown: the file lies where the server chooses. */
export type Lend = <T>(name: string, work: (source: Source) => Promise<T>) => Promise<T>;

const BODY: string = "The request's body";

function tooLarge(mostBytes: number): TooLargeError {
  return new TooLargeError(`${BODY} is larger than the limit of ${mostBytes / MEGABYTE} MB`);
}

async function* chunksOf(request: Request, mostBytes: number): AsyncGenerator<Buffer> {
  if (!["identity", "gzip"].includes(request.get("Content-Encoding") ?? "identity")) {
    throw new Refusal(415, "Send the body as it is, or with Content-Encoding: gzip");
  }
  if (Number(request.get("Content-Length")) > mostBytes) throw tooLarge(mostBytes);
  let count = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    count += (chunk as Buffer).length;
    if (count > mostBytes) throw tooLarge(mostBytes);
    yield chunk as Buffer;
  }
}

/** The body of one request. Its limits hold both as sent and unpacked. */
export class Body {
  readonly admit: Source["admit"];
  private readonly request: Request;
  private readonly limits: Settings["limits"];

  constructor(request: Request, limits: Settings["limits"], admit: Source["admit"]) {
    this.request = request;
    this.limits = limits;
    this.admit = admit;
  }

  /** An empty body is an empty object. Only a small one is held in memory before it has been measured. */
  readonly json: () => Promise<unknown> = async (): Promise<unknown> => {
    const chunks = chunksOf(this.request, this.limits.bodyBytes);
    const start = await firstBytes(chunks, SMALL_JSON);
    if (start.length < SMALL_JSON && !(start[0] === 0x1f && start[1] === 0x8b))
      return parseJson(new TextDecoder().decode(start) || "{}", BODY);
    async function* whole(): AsyncGenerator<Buffer> {
      yield start;
      yield* chunks;
    }
    return this.asFile(whole(), { name: BODY, mostBytes: this.limits.bodyBytes, admit: this.admit }, readJsonValue);
  };

  /** Lends a problem, an order list or a fleet to `work` as a file. */
  readonly document: Lend = (name, work) =>
    this.lend({ name, mostBytes: this.limits.bodyBytes, admit: this.admit }, work);

  /** The same for a network or traffic data, which may be far larger. Its source is plain data, for a thread to take. */
  readonly upload: Lend = (name, work) => this.lend({ name, mostBytes: this.limits.uploadBytes }, work);

  private lend<T>(
    source: Omit<Source, "path"> & { mostBytes: number },
    work: (source: Source) => Promise<T>,
  ): Promise<T> {
    if (this.request.is("multipart"))
      throw new Refusal(415, "Send the file itself as the body, not a form: curl --data-binary @FILE");
    return this.asFile(chunksOf(this.request, source.mostBytes), source, work);
  }

  private asFile<T>(
    chunks: AsyncIterable<Buffer>,
    source: Omit<Source, "path">,
    work: (source: Source) => Promise<T>,
  ): Promise<T> {
    return inScratchFolder(async (folder) => {
      const path = join(folder, "upload");
      await pipeline(chunks, createWriteStream(path));
      return work({ ...source, path });
    });
  }
}

/** At least so many, or all that there are. The rest can still be read. */
async function firstBytes(chunks: AsyncIterator<Buffer>, least: number): Promise<Buffer> {
  const parts: Buffer[] = [];
  for (let count = 0; count < least; ) {
    const { done, value } = await chunks.next();
    if (done) break;
    parts.push(value);
    count += value.length;
  }
  return Buffer.concat(parts);
}

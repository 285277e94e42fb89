import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import type { Request } from "express";
import { fileError, inScratchFolder, type Source } from "../formats/files.js";
import { parseJson } from "../formats/json.js";
import { codeOf, TooLargeError } from "../model/errors.js";
import { MEGABYTE } from "../settings.js";
import { Refusal } from "./refusal.js";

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

/** The limit holds both as sent and unpacked. An empty body is an empty object. */
export async function readJson(request: Request, mostBytes: number): Promise<unknown> {
  let bytes: Buffer = await buffer(chunksOf(request, mostBytes));
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    bytes = await promisify(gunzip)(bytes, { maxOutputLength: mostBytes }).catch((error: unknown) => {
      throw codeOf(error) === "ERR_BUFFER_TOO_LARGE"
        ? tooLarge(mostBytes)
        : fileError(error, "read", "the request's body");
    });
  }
  return parseJson(new TextDecoder().decode(bytes) || "{}", BODY);
}

/** Lends the body to `work` as a file. Its name is only ever shown: the file lies where the server chooses. */
export function withUpload<T>(
  request: Request,
  mostBytes: number,
  name: string,
  work: (source: Source) => Promise<T>,
): Promise<T> {
  if (request.is("multipart"))
    throw new Refusal(415, "Send the file itself as the body, not a form: curl --data-binary @FILE");
  return inScratchFolder(async (folder) => {
    const path = join(folder, "upload");
    await pipeline(chunksOf(request, mostBytes), createWriteStream(path));
    return work({ path, name, mostBytes });
  });
}

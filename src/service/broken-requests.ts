/** Requests that Node cannot read never reach Express. They get problem details all the same. */
import { maxHeaderSize, type ServerResponse } from "node:http";
import type { Duplex } from "node:stream";
import { detailsOf, Refusal } from "./refusal.js";

/** A client that is still sending would lose the answer if the connection were cut at once. */
const LINGER_MILLISECONDS: number = 2000;

function refusalFor(code: string | undefined): Refusal {
  if (code === "HPE_HEADER_OVERFLOW")
    return new Refusal(
      431,
      `The address and the headers are longer than ${maxHeaderSize / 1024} KB together. Shorten them`,
    );
  if (code === "ERR_HTTP_REQUEST_TIMEOUT")
    return new Refusal(408, "The request took too long to arrive. Send it again");
  return new Refusal(
    400,
    "The request is not valid HTTP. Spits does not speak HTTPS, so its address begins with http://",
  );
}

export function answerBrokenRequest(
  error: NodeJS.ErrnoException,
  socket: Duplex & { _httpMessage?: ServerResponse },
): void {
  if (socket.writableEnded) return;
  if (!socket.writable || socket._httpMessage?.headersSent) return void socket.destroy();
  const details = detailsOf(refusalFor(error.code));
  const body = JSON.stringify(details);
  const head = [
    `HTTP/1.1 ${details.status} ${details.title}`,
    "Content-Type: application/problem+json",
    `Content-Length: ${Buffer.byteLength(body)}`,
    "Connection: close",
  ];
  socket.end([...head, "", body].join("\r\n"));
  setTimeout(() => socket.destroy(), LINGER_MILLISECONDS).unref();
}

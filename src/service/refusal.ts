import { STATUS_CODES } from "node:http";
import type { ErrorRequestHandler } from "express";
import {
  ConflictError,
  type Fault,
  InputError,
  NotFoundError,
  TooLargeError,
  UnavailableError,
} from "../model/errors.js";
import type { Log } from "./log.js";

/** A refusal that only makes sense over HTTP. */
export class Refusal extends Error {
  readonly status: number;
  readonly headers: Record<string, string>;

  constructor(status: number, message: string, headers: Record<string, string> = {}) {
    super(message);
    this.status = status;
    this.headers = headers;
  }
}

/** RFC 9457, with the bad fields in `errors`. */
export interface ProblemDetails {
  type: string;
  title: string;
  status: number;
  detail: string;
  errors: Fault[];
}

const MOST_ERRORS: number = 200;

function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof UnavailableError)
    return new Refusal(503, "The database does not answer. Try again shortly", { "Retry-After": "5" });
  if (error instanceof NotFoundError) return new Refusal(404, error.message);
  if (error instanceof ConflictError) return new Refusal(409, error.message);
  if (error instanceof TooLargeError) return new Refusal(413, error.message, { Connection: "close" });
  // Express throws a URIError for a path that is not valid percent-encoding.
  if (error instanceof InputError || error instanceof URIError) return new Refusal(400, error.message);
  return new Refusal(500, "Spits failed to answer. The server's log has the cause, under this response's X-Request-Id");
}

export function detailsOf(error: unknown): ProblemDetails {
  const { status, message } = refusalFor(error);
  const errors = error instanceof InputError ? error.faults.slice(0, MOST_ERRORS) : [];
  return { type: "about:blank", title: STATUS_CODES[status] ?? "Error", status, detail: message, errors };
}

export function answerErrors(log: Log): ErrorRequestHandler {
  return (error: unknown, request, response, _next) => {
    const { status, headers } = refusalFor(error);
    if (status === 500 && !request.socket.destroyed)
      log.error({ err: error, requestId: response.get("X-Request-Id") }, "request failed");
    // Cutting the connection is the only way left to say that a download is not whole.
    if (response.headersSent) response.destroy();
    else response.status(status).set(headers).type("application/problem+json").json(detailsOf(error));
  };
}

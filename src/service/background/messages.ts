import {
  ConflictError,
  type Fault,
  InputError,
  messageOf,
  NotFoundError,
  TooLargeError,
  UnavailableError,
} from "../../model/errors.js";
import type { Connection } from "../../store/database.js";

export interface TaskCall {
  connection: Connection;
  name: string;
  input: unknown;
}

/** An error loses its class on the way between threads, so it travels as this. */
export interface PackedError {
  kind: string;
  summary: string;
  faults: Fault[];
}

export type TaskAnswer = { result: unknown } | { error: PackedError };

const INPUT_ERRORS: (typeof InputError)[] = [InputError, NotFoundError, ConflictError, TooLargeError];

export function packError(error: unknown): PackedError {
  if (error instanceof InputError)
    return { kind: error.constructor.name, summary: error.summary, faults: error.faults };
  return {
    kind: error instanceof UnavailableError ? UnavailableError.name : "Error",
    summary: messageOf(error),
    faults: [],
  };
}

export function unpackError({ kind, summary, faults }: PackedError): Error {
  const Kind = INPUT_ERRORS.find(({ name }) => name === kind);
  if (Kind) return new Kind(summary, faults);
  return kind === UnavailableError.name ? new UnavailableError(summary) : new Error(summary);
}

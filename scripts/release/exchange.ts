/** Requests and their answers, in the form in which they are recorded and replayed. */
import { parse } from "csv-parse/sync";

export interface Question {
  /** Such as "GET /v1/plans". */
  request: string;
  /** A text is sent as a file, and anything else as JSON. */
  body?: unknown;
  idempotencyKey?: string;
}

export interface Exchange extends Question {
  status: number;
  /** A CSV is a list of rows with named cells, so that it may gain columns. */
  answer: unknown;
  /** The share by which a number may differ, where it follows from a method that may improve. */
  tolerance?: number;
}

export async function exchange(url: string, { request, body, idempotencyKey }: Question): Promise<Exchange> {
  const [method, path] = request.split(" ");
  const isJson = typeof body === "object";
  const response = await fetch(url + path, {
    method,
    body: isJson ? JSON.stringify(body) : (body as string | undefined),
    headers: {
      ...(isJson && { "Content-Type": "application/json" }),
      ...(idempotencyKey && { "Idempotency-Key": idempotencyKey }),
    },
  });
  const [type, text] = [response.headers.get("Content-Type") ?? "", await response.text()];
  const answer = /json/.test(type)
    ? JSON.parse(text)
    : /csv/.test(type)
      ? parse(text, { columns: true, bom: true })
      : text;
  return { request, body, idempotencyKey, status: response.status, answer };
}

/** The same, for a request that must not be refused. */
export async function accepted(url: string, question: Question): Promise<Exchange> {
  const result = await exchange(url, question);
  if (result.status >= 300) throw new Error(`${question.request}: ${result.status} ${JSON.stringify(result.answer)}`);
  return result;
}

import { closest, distance } from "fastest-levenshtein";
import { z } from "zod";
import { type Fault, InputError } from "./errors.js";

const MOST_SUGGESTIONS: number = 50;
const MOST_KEYS_NAMED: number = 5;
/** Bounds on the work of a suggestion, of which one request may need many. */
const MOST_COMPARED: Record<"names" | "characters", number> = { names: 1000, characters: 64 };

/** ` Did you mean "x"?` when a known name is near, else the list of known names. Empty after more faults than anyone reads. */
export function suggestion(given: string, known: string[], earlier: Fault[] = []): string {
  if (earlier.length >= MOST_SUGGESTIONS) return "";
  if (known.length === 0) return "There are none.";
  const [lower, ...names] = [given, ...known.slice(0, MOST_COMPARED.names)].map((name) =>
    name.slice(0, MOST_COMPARED.characters).toLowerCase(),
  );
  const containing = names.filter((name) => name.length > 2 && (name.includes(lower) || lower.includes(name)));
  const nearest = closest(lower, containing.length > 0 ? containing : names);
  const isNear = containing.length > 0 || distance(lower, nearest ?? "") <= Math.max(2, lower.length / 2);
  if (nearest !== undefined && isNear) return `Did you mean "${known[names.indexOf(nearest)]}"?`;
  return `Known: ${known.slice(0, 20).join(", ")}.`;
}

/** An object that refuses unknown keys and suggests the nearest known one. */
export function closedObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue: z.core.$ZodRawIssue): string | undefined =>
      issue.code === "unrecognized_keys" ? unknownKeys(issue.keys, Object.keys(shape)) : undefined,
  });
}

function unknownKeys(keys: string[], known: string[]): string {
  const named = keys.slice(0, MOST_KEYS_NAMED).map((key) => `unknown key "${key}". ${suggestion(key, known)}`);
  return [...named, ...(keys.length > named.length ? [`And ${keys.length - named.length} more.`] : [])].join(" ");
}

export function formatPath(path: PropertyKey[]): string {
  return path
    .map((part) => (typeof part === "number" ? `[${part}]` : `.${String(part)}`))
    .join("")
    .replace(/^\./, "");
}

function faultOf(issue: z.core.$ZodIssue): Fault {
  const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
  return { path: formatPath(path), message: issue.message.replace(/^Invalid (input|option): /, "") };
}

function describeMissing(issue: z.core.$ZodRawIssue): string | undefined {
  return issue.code === "invalid_type" && issue.input === undefined ? "is required" : undefined;
}

/** Returns the checked value, or throws an `InputError` that lists every bad field. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, subject: string): T {
  const result = schema.safeParse(value, { error: describeMissing });
  if (result.success) return result.data;
  throw new InputError(`${subject} is not valid`, result.error.issues.map(faultOf));
}

export type Each<Key extends string, T> = Record<Key, z.ZodType<T>>;

/** The shape of an object with a number under each of these keys. */
export function numbers<Key extends string>(...keys: Key[]): Each<Key, number> {
  return Object.fromEntries(keys.map((key) => [key, z.number()])) as unknown as Each<Key, number>;
}

export function texts<Key extends string>(...keys: Key[]): Each<Key, string> {
  return Object.fromEntries(keys.map((key) => [key, z.string()])) as unknown as Each<Key, string>;
}

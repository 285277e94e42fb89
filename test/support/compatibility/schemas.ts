/** Compares the JSON Schemas of two OpenAPI documents. It knows the keywords that Spits uses, and reports any other. */

import { isDeepStrictEqual } from "node:util";
import { z } from "zod";

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems"];
const PATTERNS = ["pattern", "format", "propertyNames"];
const KNOWN = new Set([
  ...[...LOWER_BOUNDS, ...UPPER_BOUNDS, ...PATTERNS],
  ...["type", "enum", "const", "default", "items", "properties", "required", "additionalProperties"],
  ...["description", "title", "examples", "deprecated"],
]);

/** An answer that holds a problem gives back what a caller sent, so it may widen as requests do. */
const ECHOED = "#/components/schemas/Problem";

const valuesOf = (schema) => schema.enum ?? ("const" in schema ? [schema.const] : undefined);
const isWithin = (narrow, wide) =>
  !wide.type || wide.type === narrow.type || (wide.type === "number" && narrow.type === "integer");
const restOf = ({ additionalProperties: rest = true }) => (rest === true ? {} : rest);

/** 376206f gave no type to some keys of a VROOM request, and refused every value but these, which change nothing. */
const NEUTRAL = {
  ...{ setup: 0, per_task_hour: 0, speed_factor: 1, c: false },
  ...{ setup_per_type: {}, service_per_type: {}, breaks: [], steps: [], shipments: [] },
};
const takesNeutral = (schema, value) =>
  value === undefined ||
  z.fromJSONSchema(Array.isArray(value) ? { ...schema, items: {} } : schema).safeParse(value).success;

/** The alternatives of a schema, each with at most one type and no reference. */
function branchesOf(schema, document) {
  const { $ref, anyOf, oneOf, ...own } = schema;
  const inner = $ref ? [document.components.schemas[$ref.split("/").at(-1)]] : (anyOf ?? oneOf);
  if (inner) return inner.flatMap((each) => branchesOf({ ...each, ...own }, document));
  return Array.isArray(own.type) ? own.type.map((type) => ({ ...own, type })) : [own];
}

/** What is wrong with the alternative that fits best. */
const fewest = (attempts, otherwise) => attempts.toSorted((one, other) => one.length - other.length)[0] ?? [otherwise];

function unknownKeywords(old, now, at) {
  return Object.keys({ ...old, ...now })
    .filter((keyword) => !KNOWN.has(keyword) && !isDeepStrictEqual(old[keyword], now[keyword]))
    .map((keyword) => `${at}: cannot judge a change of ${keyword}`);
}

export class SchemaComparer {
  underWay = new Set();

  constructor(oldDocument, newDocument) {
    this.oldDocument = oldDocument;
    this.newDocument = newDocument;
  }

  /** Whatever the old schema accepted, the new one must. */
  request(old, now, at) {
    return this.once("request", old, now, (olds, news) =>
      olds
        .flatMap((branch) => branch.enum?.map((value) => ({ ...branch, enum: [value] })) ?? [branch])
        .flatMap((branch) =>
          fewest(
            news.filter((each) => isWithin(branch, each)).map((each) => this.requestBranch(branch, each, at)),
            `${at}: no longer takes ${branch.type ?? "any value"}`,
          ),
        ),
    );
  }

  /** Whatever the new schema gives must have the old one's shape. It may have more keys, and more values in a list of them. */
  response(old, now, at) {
    if (old.$ref === ECHOED) return this.request(old, now, at);
    return this.once("response", old, now, (olds, news) => {
      const keysOf = (branches) => new Set(branches.flatMap(({ properties = {} }) => Object.keys(properties)));
      const lost = [...keysOf(olds)].filter((key) => !keysOf(news).has(key));
      if (lost.length > 0) return lost.map((key) => `${at}.${key}: is gone`);
      return news.flatMap((branch) =>
        fewest(
          olds.filter((each) => isWithin(branch, each)).map((each) => this.responseBranch(each, branch, at)),
          `${at}: may now be ${branch.type ?? "any value"}`,
        ),
      );
    });
  }

  /** A schema that holds itself is compared at its outermost level only. */
  once(direction, old, now, compare) {
    const pair = `${direction} ${old.$ref} ${now.$ref}`;
    if (this.underWay.has(pair)) return [];
    if (old.$ref && now.$ref) this.underWay.add(pair);
    const breaks = compare(branchesOf(old, this.oldDocument), branchesOf(now, this.newDocument));
    this.underWay.delete(pair);
    return breaks;
  }

  requestBranch(old, now, at) {
    const breaks = unknownKeywords(old, now, at);
    const implied = { minimum: old.exclusiveMinimum, maximum: old.exclusiveMaximum, minLength: 0, minItems: 0, ...old };
    const narrowed = [
      ...LOWER_BOUNDS.filter((keyword) => now[keyword] > (implied[keyword] ?? -Infinity)),
      ...UPPER_BOUNDS.filter((keyword) => now[keyword] < (implied[keyword] ?? Infinity)),
      ...PATTERNS.filter((keyword) => keyword in now && !isDeepStrictEqual(old[keyword], now[keyword])),
    ];
    breaks.push(...narrowed.map((keyword) => `${at}: has a stricter ${keyword}`));
    if (valuesOf(now) && !valuesOf(old)?.every((value) => valuesOf(now).includes(value)))
      breaks.push(`${at}: no longer takes ${valuesOf(old) ?? `any ${old.type}`}`);
    if ("default" in old && !isDeepStrictEqual(old.default, now.default)) breaks.push(`${at}: has another default`);
    if (now.items) breaks.push(...this.request(old.items ?? {}, now.items, `${at}[]`));
    if (now.type !== "object") return breaks;

    for (const key of now.required ?? [])
      if (!old.required?.includes(key)) breaks.push(`${at}.${key}: is now required`);
    for (const [key, schema] of Object.entries(old.properties ?? {})) {
      const own = now.properties?.[key];
      if (!own) breaks.push(`${at}.${key}: is gone`);
      else if (schema.description !== "Not supported") breaks.push(...this.request(schema, own, `${at}.${key}`));
      else if (!takesNeutral(own, NEUTRAL[key]))
        breaks.push(`${at}.${key}: no longer takes ${JSON.stringify(NEUTRAL[key])}`);
    }
    if (restOf(old))
      breaks.push(
        ...(restOf(now) ? this.request(restOf(old), restOf(now), `${at}.*`) : [`${at}: no longer takes other keys`]),
      );
    return breaks;
  }

  responseBranch(old, now, at) {
    const breaks = unknownKeywords(old, now, at);
    const isTuple = old.maxItems !== undefined && old.minItems === old.maxItems;
    if (isTuple && (now.minItems !== old.minItems || now.maxItems !== old.maxItems))
      breaks.push(`${at}: has another length`);
    if (old.format && old.format !== now.format) breaks.push(`${at}: has another format`);
    if (old.items) breaks.push(...this.response(old.items, now.items ?? {}, `${at}[]`));
    for (const key of old.required ?? [])
      if (!now.required?.includes(key)) breaks.push(`${at}.${key}: may now be absent`);
    for (const [key, schema] of Object.entries(old.properties ?? {}))
      if (now.properties?.[key]) breaks.push(...this.response(schema, now.properties[key], `${at}.${key}`));
    if (restOf(old) && restOf(now) && Object.keys(restOf(old)).length > 0)
      breaks.push(...this.response(restOf(old), restOf(now), `${at}.*`));
    return breaks;
  }
}

import { SchemaComparer } from "./schemas.js";

/** What a client of the old OpenAPI document would trip over in the new one. */
export function apiBreaks(oldDocument, newDocument) {
  const schemas = new SchemaComparer(oldDocument, newDocument);
  const contentBreaks = (direction, old = {}, now = {}, at = "") =>
    Object.entries(old).flatMap(([type, { schema }]) => {
      if (!now[type]) return [`${at}: ${type} is gone`];
      return schema ? schemas[direction](schema, now[type].schema ?? {}, at) : [];
    });

  function* operationBreaks(old, now) {
    if (now.operationId !== old.operationId) yield "has another operationId";
    const isOpen = ({ security }) => security?.length === 0;
    const needsFullKey = ({ description = "" }) => description.includes("Not for keys that may only plan");
    if ((isOpen(old) && !isOpen(now)) || (needsFullKey(now) && !needsFullKey(old))) yield "needs a stronger key";

    const match = (operation, parameter) =>
      operation.parameters.find((each) => each.name === parameter.name && each.in === parameter.in);
    for (const parameter of old.parameters) {
      const [at, kept] = [`${parameter.in} ${parameter.name}`, match(now, parameter)];
      yield* kept ? schemas.request(parameter.schema, kept.schema, at) : [`${at}: is gone`];
    }
    for (const parameter of now.parameters)
      if (parameter.required && !match(old, parameter)?.required)
        yield `${parameter.in} ${parameter.name}: is now required`;

    if (now.requestBody?.required && !old.requestBody?.required) yield "body: is now required";
    yield* contentBreaks("request", old.requestBody?.content, now.requestBody?.content, "body");
    for (const [status, { content }] of Object.entries(old.responses))
      yield* now.responses[status]
        ? contentBreaks("response", content, now.responses[status].content, status)
        : [`${status}: is gone`];
  }

  return Object.entries(oldDocument.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, old]) => {
      const now = newDocument.paths[path]?.[method];
      return [...(now ? operationBreaks(old, now) : ["is gone"])].map((each) => `${old.operationId} ${each}`);
    }),
  );
}

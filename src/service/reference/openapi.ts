import { readFileSync } from "node:fs";
import { STATUS_CODES } from "node:http";
import { z } from "zod";
import { packagePath } from "../../package-path.js";
import type { Content, Endpoint } from "../endpoint.js";
import { problemDetailsSchema } from "../schemas.js";

export type JsonSchema = z.core.JSONSchema.JSONSchema;
export type MediaTypes = Record<string, { schema?: JsonSchema }>;

export interface Operation {
  operationId: string;
  summary: string;
  description?: string;
  tags: string[];
  security?: [];
  parameters: {
    name: string;
    in: "path" | "query" | "header";
    required: boolean;
    description?: string;
    schema: JsonSchema;
  }[];
  requestBody?: { required: boolean; content: MediaTypes };
  responses: Record<string, { description: string; content?: MediaTypes }>;
}

export interface OpenApiDocument {
  openapi: string;
  info: { title: string; version: string; description: string };
  security: Record<string, []>[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, JsonSchema>; securitySchemes: Record<string, unknown> };
}

export function openApiDocument(endpoints: Endpoint[]): OpenApiDocument {
  const { version, description } = JSON.parse(readFileSync(packagePath("package.json"), "utf8"));
  const schemas = new Schemas();
  const paths: OpenApiDocument["paths"] = {};
  for (const endpoint of endpoints)
    paths[endpoint.path] = { ...paths[endpoint.path], [endpoint.method]: operationOf(endpoint, schemas) };
  return {
    openapi: "3.1.0",
    info: { title: "Spits", version, description },
    // The empty alternative is a server without keys.
    security: [{ apiKey: [] }, {}],
    paths,
    components: { schemas: schemas.named, securitySchemes: { apiKey: { type: "http", scheme: "bearer" } } },
  };
}

function operationOf(
  { path, name, summary, access, query = {}, headers = {}, body, responses }: Endpoint,
  schemas: Schemas,
): Operation {
  const { properties = {}, required = [] } = schemas.convert(z.object(query));
  const text: JsonSchema = { type: "string" };
  const answers = Object.entries(responses).map(([status, contents]) => [
    status,
    { description: STATUS_CODES[status], ...(contents.length > 0 && { content: schemas.mediaTypes(contents) }) },
  ]);
  const refusal = {
    description: "A refusal",
    content: { "application/problem+json": { schema: schemas.convert(problemDetailsSchema) } },
  };
  return {
    operationId: name,
    summary,
    ...(access === "full" && { description: "Not for keys that may only plan." }),
    tags: [path.startsWith("/v1/") ? path.split("/")[2] : "operations"],
    ...(access === "open" && { security: [] }),
    parameters: [
      ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
        name,
        in: "path" as const,
        required: true,
        schema: text,
      })),
      ...Object.entries(properties as Record<string, JsonSchema>).map(([key, { description, ...schema }]) => ({
        name: key,
        in: "query" as const,
        required: required.includes(key),
        description,
        schema,
      })),
      ...Object.entries(headers).map(([key, description]) => ({
        name: key,
        in: "header" as const,
        required: false,
        description,
        schema: text,
      })),
    ],
    ...(body && {
      requestBody: {
        required: !(body[0] instanceof z.ZodType && body[0].safeParse({}).success),
        content: schemas.mediaTypes(body),
      },
    }),
    responses: { ...Object.fromEntries(answers), default: refusal },
  };
}

/** All tuples here are pairs of one type, and many tools cannot read `prefixItems`. */
function tupleAsList({ jsonSchema }: { jsonSchema: JsonSchema }): void {
  const { prefixItems } = jsonSchema;
  if (!prefixItems) return;
  Object.assign(jsonSchema, { items: prefixItems[0], minItems: prefixItems.length, maxItems: prefixItems.length });
  delete jsonSchema.prefixItems;
}

/** Converts zod schemas, and gathers those that have an id as the document's components. */
class Schemas {
  readonly named: Record<string, JsonSchema> = {};

  convert(schema: z.ZodType): JsonSchema {
    // Wrapped, so that a schema with an id comes out as a reference too.
    const converted = z.toJSONSchema(z.array(schema), { io: "input", unrepresentable: "any", override: tupleAsList });
    const { items, $defs = {} }: JsonSchema = JSON.parse(
      JSON.stringify(converted).replaceAll("#/$defs/", "#/components/schemas/"),
    );
    for (const [name, { id, ...definition }] of Object.entries($defs)) this.named[name] = definition;
    return items as JsonSchema;
  }

  mediaTypes(contents: Content[]): MediaTypes {
    return Object.fromEntries(
      contents.map((content) => {
        if (typeof content !== "string") return ["application/json", { schema: this.convert(content) }];
        return [
          content,
          /json$|event-stream$/.test(content)
            ? {}
            : { schema: { type: "string", ...(!content.startsWith("text/") && { format: "binary" }) } },
        ];
      }),
    );
  }
}

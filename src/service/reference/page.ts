import { type Fragment, html, htmlPage, type Markup } from "../../formats/html.js";
import type { JsonSchema, MediaTypes, OpenApiDocument, Operation } from "./openapi.js";

const STYLE: Markup = html`
  code, summary b { font-family: ui-monospace, monospace; font-size: .92em }
  details { border: 1px solid #dde2e8; border-radius: 6px; margin: .4rem 0; padding: .4rem .8rem }
  summary { cursor: pointer } summary b { margin-right: .6rem } th { font-weight: 500; white-space: nowrap; width: 1% }
  td table { margin: 0 } small { color: #5a6675 } tr:last-child > * { border-bottom: 0 }`;

/** The OpenAPI document as one page, with no script and nothing to fetch. */
export function referencePage({ info, paths, components }: OpenApiDocument): string {
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ title: `${method.toUpperCase()} ${path}`, operation })),
  );
  const tags = [...new Set(operations.map(({ operation }) => operation.tags[0]))];
  return htmlPage(`${info.title} API`, STYLE, [
    html`<h1>${info.title} API ${info.version}</h1><p>${info.description}. This page shows <a href="openapi.json">openapi.json</a>.
      Where the server has keys, send one as <code>Authorization: Bearer KEY</code>.</p>`,
    tags.map((tag) => [
      html`<h2>${tag}</h2>`,
      operations
        .filter(({ operation }) => operation.tags[0] === tag)
        .map(({ title, operation }) => operationMarkup(title, operation)),
    ]),
    html`<h2>schemas</h2>`,
    Object.keys(components.schemas)
      .sort()
      .map((name) => html`<h3 id="${name}">${name}</h3>${schemaMarkup(components.schemas[name])}`),
  ]);
}

function row(name: Fragment, note: Fragment, content: Fragment): Markup {
  return html`<tr><th scope="row"><code>${name}</code> <small>${note}</small></th><td>${content}</td></tr>`;
}

function operationMarkup(
  title: string,
  { summary, description, parameters, requestBody, responses }: Operation,
): Markup {
  const contents = (types: MediaTypes = {}): Fragment =>
    Object.entries(types).map(
      ([type, { schema }]) => html`<div>${type.includes("json") && schema ? schemaMarkup(schema) : type}</div>`,
    );
  return html`<details><summary><b>${title}</b> ${summary}</summary>${description && html`<p>${description}</p>`}<table>
    ${parameters.map(({ name, required, schema, ...rest }) => row(name, `${rest.in}${required ? ", required" : ""}`, schemaMarkup({ ...schema, description: rest.description })))}
    ${requestBody && row("body", "", contents(requestBody.content))}
    ${Object.entries(responses).map(([status, answer]) => row(status, answer.description, contents(answer.content)))}
  </table></details>`;
}

function schemaMarkup(schema: JsonSchema): Fragment {
  const notes = [
    schema.description,
    schema.default !== undefined && `default: ${JSON.stringify(schema.default)}`,
  ].filter(Boolean);
  return [typeMarkup(schema), notes.length > 0 && html` <small>${notes.join("; ")}</small>`];
}

function typeMarkup({
  $ref,
  anyOf,
  properties,
  required = [],
  items,

  type,
  not,
  ...rest
}: JsonSchema): Fragment {
  const joined = (schemas: unknown[], word: string): Fragment =>
    schemas.map((each, at) => [at > 0 && word, schemaMarkup(each as JsonSchema)]);
  const name = $ref?.split("/").at(-1);
  if (name) return html`<a href="#${name}">${name}</a>`;
  if (anyOf) return joined(anyOf, " or ");

  if (items) return [rest.maxItems === 2 ? "pair of " : "list of ", schemaMarkup(items as JsonSchema)];
  if (rest.enum ?? rest.const) return html`<code>${(rest.enum ?? [rest.const]).join(" | ")}</code>`;
  if (!properties) return not ? "not supported" : String(type ?? "anything");
  const rows = Object.entries(properties).map(([key, value]) =>
    row(key, required.includes(key) && "required", schemaMarkup(value as JsonSchema)),
  );
  return html`<table>${rows}</table>`;
}

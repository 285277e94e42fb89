import { expect, test } from "vitest";
import { apiBreaks } from "../support/compatibility/api.js";
import { recorded } from "../support/compatibility/releases.js";

/** Today's document needs a server, so test/service/releases.test.ts compares that. These hold the comparer. */
function breaksAfter(change) {
  const now = recorded("format-1", "openapi.json");
  const operations = Object.values(now.paths).flatMap(Object.values);
  change({ ...now.components.schemas, ...Object.fromEntries(operations.map((each) => [each.operationId, each])) }, now);
  return apiBreaks(recorded("format-1", "openapi.json"), now);
}

const set = Object.assign;
const orNull = (schema) => ({ anyOf: [schema, { type: "null" }] });
const query = (name, required) => ({ name, in: "query", required, schema: { type: "string" } });

test.each([
  ["nothing", () => undefined],
  ["a new route", (_, { paths }) => set(paths, { "/v1/new": paths["/v1/plans"] })],
  ["an optional parameter", ({ listPlans }) => listPlans.parameters.push(query("status", false))],
  ["an optional key in a request", ({ Order }) => set(Order.properties, { colour: { type: "string" } })],
  ["a value in a request", ({ Problem }) => Problem.properties.objective.enum.push("emissions")],
  ["a higher limit", ({ Problem }) => set(Problem.properties.orders, { maxItems: 10_000 })],
  ["optional orders", ({ Problem }) => set(Problem, { required: ["depots", "vehicles"] })],
  [
    "null in a matrix",
    ({
      Matrix: {
        properties: { distances },
      },
    }) => set(distances.items, { items: orNull(distances.items.items) }),
  ],
  ["a value in a response", ({ PlanRecord }) => PlanRecord.properties.status.enum.push("paused")],
  [
    "a key in a response",
    ({ Path }) => set(Path.properties, { turns: { type: "number" } }) && Path.required.push("turns"),
  ],
  [
    "a schema that is written out",
    ({ findPath, Path }) => set(findPath.responses[200].content["application/json"], { schema: Path }),
  ],
])("%s is no break", (_, change) => expect(breaksAfter(change)).toEqual([]));

test.each([
  ["findPath is gone", (_, { paths }) => delete paths["/v1/paths"]],
  ["findPath has another operationId", ({ findPath }) => set(findPath, { operationId: "getPath" })],
  ["getOpenApi needs a stronger key", ({ getOpenApi }) => delete getOpenApi.security],
  ["replan needs a stronger key", ({ replan, addLink }) => set(replan, { description: addLink.description })],
  ["createPlan 202: is gone", ({ createPlan }) => delete createPlan.responses[202]],
  ["createPlan body: text/csv is gone", ({ createPlan }) => delete createPlan.requestBody.content["text/csv"]],
  ["pruneNetwork body: is now required", ({ pruneNetwork }) => set(pruneNetwork.requestBody, { required: true })],
  ["listPlans query limit: is gone", ({ listPlans }) => set(listPlans, { parameters: [] })],
  ["listPlans query status: is now required", ({ listPlans }) => listPlans.parameters.push(query("status", true))],
  ["getPlan query wait: has another default", ({ getPlan }) => set(getPlan.parameters[1].schema, { default: 5 })],
  ["createPlan body.orders[].priority: is gone", ({ Order }) => delete Order.properties.priority],
  ["createPlan body.date: is now required", ({ Problem }) => Problem.required.push("date")],
  ["createPlan body.objective: no longer takes cost", ({ Problem }) => Problem.properties.objective.enum.pop()],
  ["createPlan body.orders: has a stricter maxItems", ({ Problem }) => set(Problem.properties.orders, { maxItems: 9 })],
  [
    "createPlan body.orders[].priority: has a stricter minimum",
    ({ Order }) => set(Order.properties.priority, { minimum: 0 }),
  ],
  [
    "createPlan body.orders[].name: has a stricter pattern",
    ({ Order }) => set(Order.properties.name, { pattern: "^a" }),
  ],
  [
    "createPlan body.orders[].priority: no longer takes number",
    ({ Order }) => set(Order.properties.priority, { type: "integer" }),
  ],
  ["replan body.now: no longer takes number", ({ Time }) => Time.anyOf.pop()],
  ["replan body: cannot judge a change of not", ({ Update }) => set(Update, { not: {} })],
  ["findPath 200.toll: is gone", ({ Path }) => delete Path.properties.toll],
  ["findPath 200.links: may now be absent", ({ Path }) => Path.required.pop()],
  [
    "findPath 200.arrival: may now be null",
    ({ Path }) => set(Path.properties, { arrival: orNull({ type: "number" }) }),
  ],
  ["findPath 200.links[]: may now be number", ({ Path }) => set(Path.properties.links, { items: { type: "number" } })],
  ["getLink 200.geometry[]: has another length", ({ Link }) => set(Link.properties.geometry.items, { maxItems: 3 })],
  ["getPlan 200.plan.warnings: is gone", ({ Plan }) => delete Plan.properties.warnings],
  ["getProblem 200.date: is gone", ({ Problem }) => delete Problem.properties.date],
])("it finds that %s", (message, change) => expect(breaksAfter(change)).toContain(message));

/** A whole Neo4j database as JSON, and back. */
import neo4j, { type Driver } from "neo4j-driver";
import type { Connection } from "../../src/store/database.js";

/** A plain number is a float. */
type Value =
  | string
  | number
  | boolean
  | Value[]
  | { integer: string }
  | { dateTime: string }
  | { bytes: string }
  | { point: [srid: number, x: number, y: number] };
type Properties = Record<string, Value>;

export interface Dump {
  /** The statements that create the constraints and indexes. */
  schema: string[];
  nodes: { id: number; labels: string[]; properties: Properties }[];
  relationships: { type: string; from: number; to: number; properties: Properties }[];
}

/** Leaves out the indexes that every database has, and those that come with a constraint. */
const SCHEMA_LISTS: Record<string, string> = {
  CONSTRAINT: "SHOW CONSTRAINTS YIELD name, createStatement RETURN * ORDER BY name",
  INDEX: `SHOW INDEXES YIELD name, createStatement, type, owningConstraint
    WHERE type <> 'LOOKUP' AND owningConstraint IS NULL RETURN name, createStatement ORDER BY name`,
};

async function withDriver<T>(
  { uri, username, password }: Connection,
  work: (driver: Driver) => Promise<T>,
): Promise<T> {
  const driver = neo4j.driver(uri, neo4j.auth.basic(username, password), { telemetryDisabled: true });
  return work(driver).finally(() => driver.close());
}

async function rows<Row>(driver: Driver, query: string, parameters: object = {}): Promise<Row[]> {
  return (await driver.executeQuery(query, parameters)).records.map((record) => record.toObject() as Row);
}

function encode(value: unknown): Value {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (Array.isArray(value)) return value.map(encode);
  if (neo4j.isInt(value)) return { integer: value.toString() };
  if (neo4j.isDateTime(value)) return { dateTime: value.toString() };
  if (value instanceof Int8Array) return { bytes: Buffer.from(value).toString("base64") };
  if (neo4j.isPoint(value) && value.z === undefined) return { point: [Number(value.srid), value.x, value.y] };
  throw new Error(`A dump has no form for the value ${value}`);
}

async function decode(driver: Driver, value: Value): Promise<unknown> {
  if (typeof value !== "object") return value;
  if (Array.isArray(value)) return Promise.all(value.map((item) => decode(driver, item)));
  if ("integer" in value) return neo4j.int(value.integer);
  if ("bytes" in value) return Int8Array.from(Buffer.from(value.bytes, "base64"));
  if ("point" in value) return new neo4j.types.Point(neo4j.int(value.point[0]), value.point[1], value.point[2]);
  return (await rows<{ parsed: unknown }>(driver, "RETURN datetime($dateTime) AS parsed", value))[0].parsed;
}

function encodeAll(properties: object): Properties {
  const sorted = Object.entries(properties).sort(([one], [other]) => (one < other ? -1 : 1));
  return Object.fromEntries(sorted.map(([key, value]) => [key, encode(value)]));
}

/** The order depends on the content alone, so equal databases give equal dumps. */
function byContent<T>(items: T[], content: (item: T) => unknown): T[] {
  return items.toSorted((one, other) => (JSON.stringify(content(one)) < JSON.stringify(content(other)) ? -1 : 1));
}

export function dumpDatabase(connection: Connection): Promise<Dump> {
  return withDriver(connection, async (driver) => {
    const schema: string[] = [];
    for (const list of Object.values(SCHEMA_LISTS))
      for (const { createStatement } of await rows<{ createStatement: string }>(driver, list))
        schema.push(createStatement);
    const found = await rows<{ key: string; labels: string[]; properties: object }>(
      driver,
      "MATCH (node) RETURN elementId(node) AS key, labels(node) AS labels, properties(node) AS properties",
    );
    const nodes = byContent(
      found.map(({ key, labels, properties }) => ({ key, labels: labels.sort(), properties: encodeAll(properties) })),
      ({ labels, properties }) => [labels, properties],
    );
    const idOf = (key: string): number => nodes.findIndex((node) => node.key === key);
    const relationships = await rows<{ type: string; from: string; to: string; properties: object }>(
      driver,
      `MATCH (one)-[each]->(other)
      RETURN type(each) AS type, elementId(one) AS from, elementId(other) AS to, properties(each) AS properties`,
    );
    return {
      schema,
      nodes: nodes.map(({ labels, properties }, id) => ({ id, labels, properties })),
      relationships: byContent(
        relationships.map(({ type, from, to, properties }) => ({
          type,
          from: idOf(from),
          to: idOf(to),
          properties: encodeAll(properties),
        })),
        (each) => each,
      ),
    };
  });
}

/** Deletes all that the database holds, its constraints and indexes too, and puts the dump in its place. */
export function replaceDatabase(connection: Connection, { schema, nodes, relationships }: Dump): Promise<void> {
  return withDriver(connection, async (driver) => {
    await rows(driver, "MATCH (node) DETACH DELETE node");
    for (const [kind, list] of Object.entries(SCHEMA_LISTS))
      for (const { name } of await rows<{ name: string }>(driver, list)) await rows(driver, `DROP ${kind} \`${name}\``);
    for (const statement of [...schema, "CALL db.awaitIndexes()"]) await rows(driver, statement);

    const decodeAll = async (properties: Properties): Promise<object> => {
      const decoded: Record<string, unknown> = {};
      for (const [key, value] of Object.entries(properties)) decoded[key] = await decode(driver, value);
      return decoded;
    };
    const keys = new Map<number, string>();
    for (const { id, labels, properties } of nodes) {
      const create = `CREATE (node:${labels.join(":")} $properties) RETURN elementId(node) AS key`;
      const [{ key }] = await rows<{ key: string }>(driver, create, { properties: await decodeAll(properties) });
      keys.set(id, key);
    }
    for (const { type, from, to, properties } of relationships)
      await rows(
        driver,
        `MATCH (one), (other) WHERE elementId(one) = $from AND elementId(other) = $to
        CREATE (one)-[:${type} $properties]->(other)`,
        { from: keys.get(from), to: keys.get(to), properties: await decodeAll(properties) },
      );
  });
}

import { z } from "zod";
import { checkKey } from "../formats/keys.js";
import { boxAround, type Point, pointMistake, unionOf } from "../model/coordinates.js";
import { ConflictError, InputError, NotFoundError } from "../model/errors.js";
import { listOf } from "../model/list-schema.js";
import { idSchema } from "../model/problem-schema.js";
import { closedObject, validate } from "../model/validation.js";
import {
  completeLink,
  directedLinkIn,
  isToScale,
  junctionIdAt,
  type Link,
  lengthOf,
  type PlacedLink,
  pointsOf,
} from "../roads/link.js";
import { ROAD_CLASSES } from "../roads/road-class.js";
import { formatRules, parseRules, RuleError } from "../roads/rules/rule-text.js";
import type { Change } from "../store/revisions.js";
import { noNetwork } from "../store/revisions.js";
import type { Store } from "../store/store.js";
import { closureConflicts } from "./closures.js";
import { type HandEdit, withEdit } from "./edits.js";
import { currentDetails, type ReleaseDetails } from "./network-revisions.js";
import { JOIN_METERS, NAMED_JOIN_METERS } from "./succession/drawn-ends.js";
import { inheritanceOf, NO_INHERITANCE, writeInherited } from "./succession/passing-on.js";

/** A link as users read and write it: its geometry is a list of `[x, y]`. */
export type LinkJson = Omit<Link, "geometry"> & { geometry: [number, number][] };

export interface Edited {
  revision: number;
  link?: LinkJson;
  /** Only if a closure now has no road. */
  warnings?: string[];
}

function normalRules(text: string, context: z.RefinementCtx): string {
  try {
    return formatRules(parseRules(text));
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    context.addIssue(error.message);
    return text;
  }
}

const text: z.ZodType<string> = idSchema.transform(String);
const coordinate: z.ZodNumber = z.number().min(-1e7).max(1e7);
export const linkFieldsSchema: z.ZodType<Partial<LinkJson>> = closedObject({
  id: text.optional(),
  from: text.optional(),
  to: text.optional(),
  roadClass: z.enum(ROAD_CLASSES).optional(),
  oneway: z
    .union([z.literal([-1, 0, 1]), z.boolean().transform((isOneway) => (isOneway ? 1 : 0))], "expected 0, 1 or -1")
    .optional(),
  maxSpeedKmh: z.number().min(1).max(300).optional(),
  speedKmh: z.number().min(0.1).max(300).optional(),
  lengthMeters: z.number().min(0).max(1e7).optional(),
  name: z.string().max(200).optional(),
  roadRules: z
    .string()
    .max(20_000)
    .transform(normalRules)
    .optional()
    .describe("All of them, such as: no lorry; no height>3.8m"),
  geometry: listOf(z.tuple([coordinate, coordinate]))
    .min(2)
    .max(10_000)
    .optional(),
});

export function linkJson({
  id,
  from,
  to,
  roadClass,
  oneway,
  maxSpeedKmh,
  speedKmh,
  lengthMeters,
  name,
  roadNumber,
  roadRules,
  geometry,
}: Link): LinkJson {
  return {
    id,
    from,
    to,
    roadClass,
    oneway,
    maxSpeedKmh,
    speedKmh,
    lengthMeters,
    name,
    roadNumber,
    roadRules,
    geometry: pointsOf(geometry).map(({ x, y }) => [x, y]),
  };
}

export async function findStoredLink(store: Store, revision: number, id: string): Promise<Link> {
  const [link] = await store.links.byIds(revision, [id]);
  if (!link) throw new NotFoundError(`The network has no link "${id}"`);
  return link;
}

function checkedFields(input: unknown, subject: string): Partial<LinkJson> {
  const fields = validate(linkFieldsSchema, input, subject);
  for (const key of ["id", "from", "to"] as const) checkKey(fields[key], subject, key);
  return fields;
}

/** It needs an id, and a geometry or two known junctions. */
export function addLink(store: Store, input: unknown): Promise<Edited> {
  const { id, geometry, ...fields } = checkedFields(input, "The link");
  if (id === undefined) throw badField("id", "is required");
  return store.revisions.change(async (change) => {
    const { network } = change.state;
    if ((await store.links.byIds(network, [id])).length > 0)
      throw new ConflictError(`The network already has a link "${id}". Edit it, or use another id`);
    const { fromPoint, toPoint, ...alignment } = await join(store, network, fields, geometry?.flat());
    const link = completeLink({ id, ...fields, ...alignment }, (await store.revisions.locale(network)).country);
    await checkTurns(store, network, link);
    return publish(store, change, { linkId: id }, { ...link, fromPoint, toPoint });
  });
}

export function changeLink(store: Store, id: string, input: unknown): Promise<Edited> {
  const { geometry, ...fields } = checkedFields(input, "The change");
  if ((fields.id ?? id) !== id) throw badField("id", "cannot change. Remove the link and add a new one");
  return store.revisions.change(async (change) => {
    const { network } = change.state;
    const before = await findStoredLink(store, network, id);
    const { fromPoint, toPoint, ...alignment } = await join(
      store,
      network,
      { ...before, ...fields },
      geometry?.flat() ?? before.geometry,
    );
    const isMoved = (geometry ?? fields.from ?? fields.to) !== undefined;
    const moved = isMoved && { ...alignment, lengthMeters: fields.lengthMeters ?? lengthOf(alignment.geometry) };
    // A lower limit also lowers the speed, which is what paths go by.
    const speedKmh = fields.speedKmh ?? Math.min(before.speedKmh, fields.maxSpeedKmh ?? Infinity);
    const after = { ...before, ...fields, speedKmh, ...moved, fromPoint, toPoint };
    if (fields.roadRules !== undefined) await checkTurns(store, network, after);
    return publish(store, change, { linkId: id, before, keys: Object.keys(fields) }, after);
  });
}

export function removeLink(store: Store, id: string): Promise<Edited> {
  return store.revisions.change(async (change) =>
    publish(store, change, { linkId: id, before: await findStoredLink(store, change.state.network, id) }, undefined),
  );
}

function badField(path: string, message: string): InputError {
  return new InputError("The link is not valid", [{ path, message }]);
}

/** A turn that names the wrong links would forbid nothing, and nobody would notice. */
async function checkTurns(store: Store, revision: number, link: Link): Promise<void> {
  for (const { turn, direction } of parseRules(link.roadRules)) {
    let junction = direction === "forward" ? link.to : link.from;
    for (const { linkId, direction: way } of (turn ?? []).map(directedLinkIn)) {
      const [next] = linkId === link.id ? [link] : await store.links.byIds(revision, [linkId]);
      if (!next) throw badField("roadRules", `the network has no link "${linkId}"`);
      const [start, end] = way === "forward" ? [next.from, next.to] : [next.to, next.from];
      if (start !== junction)
        throw badField(
          "roadRules",
          `"${linkId}" driven ${way} starts at junction ${start}, and the turn is at ${junction}. Check the links and their + and -`,
        );
      junction = end;
    }
  }
}

type Alignment = Pick<PlacedLink, "from" | "to" | "fromPoint" | "toPoint" | "geometry">;

/** Ties both ends of a line to junctions: the named ones, ones that lie there, or new ones. */
async function join(
  store: Store,
  revision: number,
  named: Partial<Pick<Link, "from" | "to">>,
  line: number[] | undefined,
): Promise<Alignment> {
  const points = pointsOf(line ?? []);
  const { crs } = await store.revisions.locale(revision);
  const mistake = points.map((point) => pointMistake(point, crs)).find((found) => found !== undefined);
  if (mistake) throw badField("geometry", mistake);
  const known = await store.links.junctionPoints(
    revision,
    [named.from, named.to].filter((id) => id !== undefined),
  );
  const endAt = async (side: "from" | "to", end: Point | undefined): Promise<Point & { id: string }> => {
    const id = named[side];
    const point = (id === undefined ? undefined : known.get(id)) ?? end;
    if (!point)
      throw badField(
        side,
        `${id === undefined ? "is required" : `the network has no junction "${id}"`}. Name a junction, or give a geometry`,
      );
    if (id === undefined)
      return (
        (await store.links.junctionNear(revision, point, JOIN_METERS)) ?? {
          ...point,
          id: junctionIdAt(point.x, point.y),
        }
      );
    const gap = end ? Math.hypot(end.x - point.x, end.y - point.y) : 0;
    if (gap > NAMED_JOIN_METERS)
      throw badField(
        "geometry",
        `its end lies ${Math.round(gap)} m from the junction "${id}" at ${point.x}, ${point.y}`,
      );
    return { ...point, id };
  };
  const [{ id: from, ...fromPoint }, { id: to, ...toPoint }] = [
    await endAt("from", points.at(0)),
    await endAt("to", points.at(-1)),
  ];
  return {
    from,
    to,
    fromPoint,
    toPoint,
    geometry: [fromPoint, ...points.slice(1, -1), toPoint].flatMap(({ x, y }) => [x, y]),
  };
}

/** Each edit is a revision of its own, so it can be rolled back like an import. */
async function publish(store: Store, change: Change, edit: HandEdit, after: PlacedLink | undefined): Promise<Edited> {
  const { linkId, before } = edit;
  const { state } = change;
  const current = await currentDetails(store, state);
  if (!current) throw noNetwork();
  const link = after && completeLink(after);
  const isRedrawn = link !== undefined && link.geometry.join() !== before?.geometry.join();
  const inheritance = isRedrawn ? await inheritanceOf(store, state, before ? [linkId] : [], [link]) : NO_INHERITANCE;
  const anchor = await store.links.anchorOf(state.network, linkId);
  const details: ReleaseDetails = {
    extent: unionOf([current.extent, boxAround(pointsOf(link?.geometry ?? []))]),
    isToScale: current.isToScale && (!after || isToScale(after)),
    edits: withEdit(current.edits, { ...edit, after: link, anchor }),
    isExample: current.isExample,
  };
  const counts = { added: Number(!before), changed: Number(Boolean(before && after)), removed: Number(!after) };
  const links = ((await store.revisions.current("network"))?.links ?? 0) + counts.added - counts.removed;
  const { layout } = await store.revisions.ties("network", state.network);
  const locale = await store.revisions.locale(state.network);

  const revision = await change.begin("network");
  await store.links.end(change.lease, revision, [linkId]);
  await store.links.add(change.lease, revision, after ? [after] : []);
  await change.publish({
    network: {
      source: `edit of link ${linkId}`,
      links,
      ...counts,
      details,
      locale,
      layout: isRedrawn ? revision : layout,
    },
    ...(await writeInherited(store, change, inheritance, revision)),
  });
  const warnings = closureConflicts(await store.closures.list(revision)).map(({ message }) => message);
  return { revision, link: link && linkJson(link), ...(warnings.length > 0 && { warnings }) };
}

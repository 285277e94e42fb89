import { z } from "zod";
import { InputError, NotFoundError } from "../model/errors.js";
import { idSchema, instantSchemaIn } from "../model/problem-schema.js";
import { formatInstant } from "../model/time.js";
import { closedObject, validate } from "../model/validation.js";
import type { Closure } from "../roads/closure.js";
import type { DirectedLink } from "../roads/link.js";
import type { StoredClosure } from "../store/closures.js";
import type { Store } from "../store/store.js";
import { OPEN_END } from "../traffic/situation.js";
import type { Conflict } from "./edits.js";

/** A closure as users read it, with ISO instants. Its `linkId` and `direction` are those of the first of its `links`. */
export interface ClosureJson extends Omit<Closure, "start" | "end"> {
  id: string;
  start: string;
  end: string;
  /** All that it closes. There are none if the network no longer has its road. */
  links: DirectedLink[];
  /** The id of the situation record that it comes from. One that was made by hand has none. */
  record?: string;
  /** Set if that record names no end. `end` then lies far ahead. */
  isOpenEnded?: true;
  warning?: string;
}

export function closureSchemaIn(timeZone: string): z.ZodType<Closure> {
  const instant = instantSchemaIn(timeZone);
  return closedObject({
    linkId: idSchema.transform(String),
    direction: z.enum(["forward", "backward", "both"]).default("both"),
    start: instant,
    end: instant,
    reason: z.string().max(1000).default(""),
  }).refine(({ start, end }) => !(end <= start), { path: ["end"], message: "must be after the start" });
}

export async function addClosure(store: Store, input: unknown): Promise<ClosureJson> {
  const { network } = await store.revisions.state();
  const { timeZone } = await store.revisions.locale(network);
  const closure = validate(closureSchemaIn(timeZone), input, "The closure");
  const anchor = await store.links.anchorOf(network, closure.linkId);
  if (!anchor) {
    throw new InputError("The closure is not valid", [
      { path: "linkId", message: `the network has no link "${closure.linkId}"` },
    ]);
  }
  return closureJson(await store.closures.add(closure, anchor), timeZone);
}

export async function listClosures(store: Store): Promise<ClosureJson[]> {
  const { network } = await store.revisions.state();
  const { timeZone } = await store.revisions.locale(network);
  return (await store.closures.list(network)).map((closure) => closureJson(closure, timeZone));
}

export async function removeClosure(store: Store, id: string): Promise<void> {
  if (!(await store.closures.remove(id))) throw new NotFoundError(`There is no closure "${id}"`);
}

const NO_ROAD: string = "the network does not have its road, so it closes nothing";

/** One for each closure that has no road and is not over. */
export function closureConflicts(closures: readonly StoredClosure[]): Conflict[] {
  return closures
    .filter(({ links, end }) => links.length === 0 && end > Date.now() / 1000)
    .map(({ id, linkId }) => ({ linkId, message: `closure ${id}: ${NO_ROAD}` }));
}

export function closureJson(
  { id, start, end, reason, links, record, ...given }: StoredClosure,
  timeZone: string,
): ClosureJson {
  const { linkId, direction } = links[0] ?? given;
  return {
    id,
    linkId,
    direction: given.direction === "both" ? "both" : direction,
    start: formatInstant(start, timeZone),
    end: formatInstant(end, timeZone),
    reason,
    links,
    ...(record && { record }),
    ...(record && end === OPEN_END && { isOpenEnded: true }),
    ...(links.length === 0 && { warning: NO_ROAD }),
  };
}

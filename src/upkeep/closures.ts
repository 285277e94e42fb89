import { z } from "zod";
import { InputError, NotFoundError } from "../model/errors.js";
import { idSchema } from "../model/problem-schema.js";
import { formatInstant, parseInstant } from "../model/time.js";
import { closedObject, validate } from "../model/validation.js";
import type { Closure } from "../roads/closure.js";
import type { StoredClosure } from "../store/closures.js";
import type { Store } from "../store/store.js";

/** A closure as users read it, with ISO instants. */
export type ClosureJson = Omit<StoredClosure, "start" | "end"> & { start: string; end: string };

const instant: z.ZodType<number> = z
  .string()
  .transform(parseInstant)
  .pipe(z.number("expected a date and time such as 2026-12-17T08:00, with an offset or in Dutch time"));

export const closureSchema: z.ZodType<Closure> = closedObject({
  linkId: idSchema.transform(String),
  direction: z.enum(["forward", "backward", "both"]).default("both"),
  start: instant,
  end: instant,
  reason: z.string().max(1000).default(""),
}).refine(({ start, end }) => !(end <= start), { path: ["end"], message: "must be after the start" });

export async function addClosure(store: Store, input: unknown): Promise<ClosureJson> {
  const closure = validate(closureSchema, input, "The closure");
  const { network } = await store.revisions.state();
  if ((await store.links.byIds(network, [closure.linkId])).length === 0) {
    throw new InputError("The closure is not valid", [
      { path: "linkId", message: `the network has no link "${closure.linkId}"` },
    ]);
  }
  return closureJson(await store.closures.add(closure));
}

export async function listClosures(store: Store): Promise<ClosureJson[]> {
  return (await store.closures.list()).map(closureJson);
}

export async function removeClosure(store: Store, id: string): Promise<void> {
  if (!(await store.closures.remove(id))) throw new NotFoundError(`There is no closure "${id}"`);
}

function closureJson({ id, linkId, direction, start, end, reason }: StoredClosure): ClosureJson {
  return { id, linkId, direction, start: formatInstant(start), end: formatInstant(end), reason };
}

/** Lists come in pages. */
import { z } from "zod";
import { InputError } from "../model/errors.js";
import { wholeNumber } from "./endpoint.js";

export interface Page<Item> {
  items: Item[];
  /** The `after` of the next page, or null on the last. */
  next: string | null;
}

export interface PageQuery {
  limit: number;
  after?: string;
}

export const PAGE_QUERY: { limit: z.ZodType<number>; after: z.ZodOptional<z.ZodString> } = {
  limit: wholeNumber(1, 1000).default(100).describe("The most items in a page"),
  after: z.string().optional().describe('The "next" of the page before'),
};

export function pageSchema<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}

export function badCursor(): InputError {
  return new InputError("The query is not valid", [{ path: "after", message: 'give the "next" of the page before' }]);
}

/** A page of a list that is short enough to be read whole. */
export function pageOf<Item>(all: Item[], { limit, after = "0" }: PageQuery): Page<Item> {
  if (!/^\d+$/.test(after)) throw badCursor();
  const end = Number(after) + limit;
  return { items: all.slice(Number(after), end), next: end < all.length ? String(end) : null };
}

import { z } from "zod";

/** For a list whose schema gives no limit of its own. */
export const MOST_ENTRIES: number = 100_000;
/** Far more than are ever shown. A fault counts once for each list that it is in. */
const ENOUGH_FAULTS: number = 2000;

/** By the context of one validation. */
const faultsSoFar: WeakMap<object, number> = new WeakMap();

type ListDefinition = z.core.$ZodArrayDef & { most: number };

/** What `.max()` has set, which the API's description shows too. */
function statedLimitOf({ checks = [] }: ListDefinition): number {
  const limit = checks.find((check) => check instanceof z.core.$ZodCheckMaxLength);
  return limit?._zod.def.maximum ?? Infinity;
}

const BoundedList: z.core.$constructor<z.ZodArray, ListDefinition> = z.core.$constructor("BoundedList", (list, def) => {
  z.ZodArray.init(list, def);
  const parseAsUsual = list._zod.parse;
  list._zod.parse = (payload, context) => {
    const { value: input, issues } = payload;
    const refuse = (message: string): typeof payload => {
      issues.push({ code: "custom", input, message });
      return payload;
    };
    // Zod refuses either of these without reading it.
    if (!Array.isArray(input) || input.length > statedLimitOf(def)) return parseAsUsual(payload, context);
    if (input.length > def.most) return refuse(`has more than ${def.most.toLocaleString("en")} entries. Shorten it`);
    const output: unknown[] = [];
    payload.value = output;
    for (const value of input) {
      const entry = def.element._zod.run({ value, issues: [] }, context) as z.core.ParsePayload;
      const at = output.push(entry.value) - 1;
      if (entry.issues.length === 0) continue;
      for (const issue of z.core.util.prefixIssues(at, entry.issues)) issues.push(issue);
      const faults = (faultsSoFar.get(context) ?? 0) + entry.issues.length;
      faultsSoFar.set(context, faults);
      if (faults > ENOUGH_FAULTS && at < input.length - 1) return refuse(`was not checked beyond entry ${at}`);
    }
    return payload;
  };
});

/**
 * A list in a user's input. Zod's own would report each of a million bad entries, which takes minutes and gigabytes.
 * This one is refused unread if it has more than `most`, and is read no further once there are faults enough.
 */
export function listOf<Item extends z.ZodType>(item: Item, most: number = MOST_ENTRIES): z.ZodArray<Item> {
  return new BoundedList({ type: "array", element: item, most }) as z.ZodArray<Item>;
}

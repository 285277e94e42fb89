import { distance } from "fastest-levenshtein";
import { z } from "zod";
import { type Fault, InputError } from "../../model/errors.js";

const MOST_KEYS_NAMED: number = 10;
const MOST_UNKNOWN_KEYS: number = 1000;
const MOST_FAULTS: number = 200;
const INDICES: RegExp = /\[\d+\]/g;

/**
 * VROOM passes over a key that it does not know, and clients add their own. But one that is near a known key is likely a
 * slip that would drop a rule. Returns those as faults, and a warning for all others.
 */
export function checkUnknownKeys(schema: z.ZodType, request: unknown): { faults: Fault[]; warnings: string[] } {
  const faults: Fault[] = [];
  const ignored = new Set<string>();
  const visit = (own: z.core.$ZodType, value: unknown, path: string): void => {
    if (typeof value !== "object" || value === null) return;
    if (own instanceof z.ZodOptional || own instanceof z.ZodDefault) visit(own.unwrap(), value, path);
    else if (own instanceof z.ZodArray && own.element instanceof z.ZodObject)
      for (const [at, item] of Object.entries(value)) visit(own.element, item, `${path}[${at}]`);
    else if (own instanceof z.ZodRecord)
      for (const [key, item] of Object.entries(value)) visit(own.valueType, item, `${path}.${key}`);
    else if (own instanceof z.ZodObject) {
      for (const [key, item] of Object.entries(value)) {
        const at = path ? `${path}.${key}` : key;
        if (Object.hasOwn(own.shape, key)) visit(own.shape[key], item, at);
        else if (faults.length < MOST_FAULTS && !ignored.has(at.replace(INDICES, "[]"))) {
          if (ignored.size === MOST_UNKNOWN_KEYS)
            throw new InputError(
              `The request has more than ${MOST_UNKNOWN_KEYS} different unknown keys. Leave them out`,
            );
          const meant = Object.keys(own.shape).find((known) => isSlipFor(key, known));
          if (meant) faults.push({ path: at, message: `unknown key "${key}". Did you mean "${meant}"?` });
          else ignored.add(at.replace(INDICES, "[]"));
        }
      }
    }
  };
  visit(schema, request, "");
  const more = ignored.size > MOST_KEYS_NAMED ? ` and ${ignored.size - MOST_KEYS_NAMED} more` : "";
  const named = [...ignored].slice(0, MOST_KEYS_NAMED).join(", ");
  return { faults, warnings: ignored.size > 0 ? [`ignored the unknown keys ${named}${more}`] : [] };
}

/** The shorter the known key, the fewer letters may differ. */
function isSlipFor(given: string, known: string): boolean {
  const [a, b] = [given, known].map((key) => key.toLowerCase().replace(/[-_ ]/g, ""));
  const most = b.length <= 3 ? 0 : b.length <= 7 ? 1 : 2;
  return Math.abs(a.length - b.length) <= most && distance(a, b) <= most;
}

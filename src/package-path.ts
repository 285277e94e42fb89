import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT: string = fileURLToPath(new URL("..", import.meta.url));

/** A file that ships with Spits, wherever it is installed and whether this module runs from `src` or `dist`. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

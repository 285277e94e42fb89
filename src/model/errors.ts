/** One thing that is wrong with the input: where it is, and what would cure it. */
export interface Fault {
  /** A field such as `orders[3].windows[0]`, or a place in a file such as `row 12, wkt`. */
  path: string;
  message: string;
}

const FAULTS_SHOWN: number = 20;

/** The caller can fix this: exit code 2 on the command line, a 4xx status over HTTP. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly summary: string;
  readonly faults: Fault[];

  constructor(summary: string, faults: Fault[] = []) {
    const lines = faults.slice(0, FAULTS_SHOWN).map(({ path, message }) => `  ${path ? `${path}: ` : ""}${message}`);
    if (faults.length > FAULTS_SHOWN) lines.push(`  and ${faults.length - FAULTS_SHOWN} more`);
    super(faults.length > 0 ? [`${summary}:`, ...lines].join("\n") : summary);
    this.summary = summary;
    this.faults = faults;
  }
}

/** The input names something that is not there. */
export class NotFoundError extends InputError {}

/** The input is fine in itself, but not in the state that things are in. */
export class ConflictError extends InputError {}

/** The input is past a stated limit of size. */
export class TooLargeError extends InputError {}

/** Something that Spits relies on is absent or down, and the message says how to get it. */
export class UnavailableError extends Error {
  override readonly name: string = "UnavailableError";
}

export function throwIfFaults(summary: string, faults: Fault[]): void {
  if (faults.length > 0) throw new InputError(summary, faults);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `code` that Node and the Neo4j driver put on their errors. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error ? String(error.code) : undefined;
}

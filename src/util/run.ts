/** Runs one of a set of named functions on plain data, perhaps on another thread. */
export type Run<Steps extends Record<string, (input: never) => unknown>> = <Name extends keyof Steps & string>(
  name: Name,
  input: Parameters<Steps[Name]>[0],
) => Promise<ReturnType<Steps[Name]>>;

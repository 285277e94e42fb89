import { useEffect, useRef, useState } from "preact/hooks";

/** Neither a value nor an error: it is loading. */
export interface Loaded<T> {
  value?: T;
  error?: unknown;
}

/** Loads whenever one of `inputs` changes. Without `load` there is nothing to load. */
export function useLoaded<T>(
  load: ((signal: AbortSignal) => Promise<T>) | undefined | false,
  inputs: unknown[],
): Loaded<T> {
  const key = JSON.stringify(inputs);
  const [state, setState] = useState<Loaded<T> & { key?: string }>({});
  useEffect(() => {
    const stale = new AbortController();
    const settle = (outcome: Loaded<T>): void => (stale.signal.aborted ? undefined : setState({ ...outcome, key }));
    if (load)
      load(stale.signal).then(
        (value) => settle({ value }),
        (error: unknown) => settle({ error }),
      );
    return () => stale.abort();
  }, [key]);
  return state.key === key ? state : {};
}

/** The last value that was not undefined, for as long as `scope` stays the same. */
export function useLatest<T>(value: T | undefined, scope?: unknown): T | undefined {
  const kept = useRef({ value, scope });
  if (value !== undefined || scope !== kept.current.scope) kept.current = { value, scope };
  return kept.current.value;
}

/** The value as it was until the page has been painted with the new one. */
export function useAfterPaint<T>(value: T): T {
  const [painted, setPainted] = useState(value);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const frame = requestAnimationFrame(() => {
      timer = setTimeout(() => setPainted(value));
    });
    return () => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
    };
  }, [value]);
  return painted;
}

/** A number that goes up every so many seconds, while the page is in view. */
export function useTicks(seconds: number): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => document.hidden || setTicks((count) => count + 1), 1000 * seconds);
    return () => clearInterval(timer);
  }, [seconds]);
  return ticks;
}

/** Waits for typing or dragging to pause, and throws if it has gone on. */
export async function settled(milliseconds: number, signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  signal.throwIfAborted();
}

/** Something that the user sets off, with whether it is under way and how it last failed. */
export interface Action {
  isBusy: boolean;
  error?: unknown;
  /** Says whether it worked. `isCurrent` tells the work whether its result is still wanted. */
  run(work: (isCurrent: () => boolean) => Promise<unknown>): Promise<boolean>;
}

/** When `scope` changes, what was under way or had failed is forgotten. */
export function useAction(scope?: unknown): Action {
  const [state, setState] = useState<Omit<Action, "run"> & { scope?: unknown }>({ isBusy: false });
  const current = useRef(scope);
  current.current = scope;
  const isCurrent = (): boolean => current.current === scope;
  const run: Action["run"] = async (work) => {
    setState({ scope, isBusy: true });
    const error = await work(isCurrent).then(
      () => undefined,
      (failure: unknown) => failure,
    );
    if (isCurrent()) setState({ scope, isBusy: false, error });
    return error === undefined;
  };
  return state.scope === scope ? { ...state, run } : { isBusy: false, run };
}

/** The id in an address such as `#/plans/ID`, and a way to go to another. */
export function usePlanId(): [id: string | undefined, open: (id: string) => void] {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  const open = (id: string): void => {
    location.hash = `#/plans/${id}`;
    setHash(location.hash);
  };
  return [/^#\/plans\/([\w-]+)$/.exec(hash)?.[1], open];
}

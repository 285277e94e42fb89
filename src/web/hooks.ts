import { useEffect, useState } from "preact/hooks";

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

/** Something that the user sets off, with whether it is under way and how it last failed. */
export interface Action {
  isBusy: boolean;
  error?: unknown;
  run(work: () => Promise<unknown>): Promise<void>;
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, "run">>({ isBusy: false });
  const run = (work: () => Promise<unknown>): Promise<void> => {
    setState({ isBusy: true });
    return work().then(
      () => setState({ isBusy: false }),
      (error: unknown) => setState({ isBusy: false, error }),
    );
  };
  return { ...state, run };
}

/** The id in an address such as `#/plans/ID`. */
export function usePlanId(): string | undefined {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const update = (): void => setHash(location.hash);
    addEventListener("hashchange", update);
    return () => removeEventListener("hashchange", update);
  }, []);
  return /^#\/plans\/([\w-]+)$/.exec(hash)?.[1];
}

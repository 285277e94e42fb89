/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

/** When a piece of work must end, as plain data that any thread can check. */
export interface Deadline {
  /** A moment on the clock of `now`. */
  deadline: number;
  /** One shared number: a `Stop`. */
  stopFlag: Int32Array;
}

/** Work that is to `finish` still gives a result, as soon as it can. Work that is `abandoned` gives none. */
export const Stop = { no: 0, finish: 1, abandoned: 2 } as const;

export const NO_DEADLINE: Deadline = { deadline: Infinity, stopFlag: new Int32Array(1) };

export function isOver({ deadline, stopFlag }: Deadline): boolean {
  return stopFlag[0] !== Stop.no || now() >= deadline;
}

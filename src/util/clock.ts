/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

/** When a piece of work must end, as plain data that any thread can check. */
export interface Deadline {
  /** A moment on the clock of `now`. */
  deadline: number;
  /** One shared number: anything but 0 asks every thread to stop. */
  stopFlag: Int32Array;
}

export const NO_DEADLINE: Deadline = { deadline: Infinity, stopFlag: new Int32Array(1) };

export function isOver({ deadline, stopFlag }: Deadline): boolean {
  return stopFlag[0] !== 0 || now() >= deadline;
}

/** Standard error: progress and warnings. */
import type { Source } from "../formats/files.js";
import { counted, printable } from "../formats/text-table.js";
import { PHASE_NAMES, type Progress } from "../model/progress.js";

/** A terminal has one line that is rewritten; a log gets a new one now and then. */
const PAUSE_MILLISECONDS: number = process.stderr.isTTY ? 100 : 2000;
const CLEAR_LINE: string = "\r\x1b[K";

let isLineOpen: boolean = false;
let latest: { topic: string; at: number } = { topic: "", at: 0 };

export function clearProgress(): void {
  if (isLineOpen) process.stderr.write(CLEAR_LINE);
  isLineOpen = false;
}

export function notify(message: string): void {
  clearProgress();
  process.stderr.write(`${message.split("\n").map(printable).join("\n")}\n`);
}

const warnings: Set<string> = new Set();

/** A plan repeats the warnings about its file, and once is enough. */
export function warn(message: string): void {
  if (!warnings.has(message)) notify(`warning: ${message}`);
  warnings.add(message);
}

export function showProgress(topic: string, detail?: string): void {
  if (topic === latest.topic && Date.now() - latest.at < PAUSE_MILLISECONDS) return;
  latest = { topic, at: Date.now() };
  const line = printable(detail ? `${topic}: ${detail}` : topic);
  isLineOpen = process.stderr.isTTY;
  process.stderr.write(isLineOpen ? CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1) : `${line}\n`);
}

export function showShare(topic: string): (share: number) => void {
  return (share) => showProgress(topic, `${Math.floor(100 * share)}%`);
}

/** A file that shows how far it has been read. */
export function watchedSource(path: string): Source {
  return { path, name: path, onProgress: showShare(`Reading ${path}`) };
}

/** `formatValue` writes what the objective weighs. */
export function showPlanning(formatValue: (value: number) => string): (progress: Progress) => void {
  return ({ phase, elapsedSeconds, best }) => {
    if (phase !== "search") showProgress(PHASE_NAMES[phase]);
    else if (best) {
      const left = best.unassigned > 0 ? `, ${best.unassigned} unassigned` : "";
      showProgress(
        PHASE_NAMES.search,
        `${elapsedSeconds.toFixed(1)} s, ${counted(best.vehicles, "vehicle")}, ${formatValue(best.value)}${left}`,
      );
    }
  };
}

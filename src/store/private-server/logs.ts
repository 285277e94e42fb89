/** The files that say why a private server did not start, and the lines of them that are worth quoting. */
import { appendFileSync, statSync } from "node:fs";
import type { Home } from "./home.js";

/** What Neo4j, Docker and Maven print. Each program's part begins with a heading. */
const SERVER_LOG: string = "server.log";
const HEADING: string = "\n==== ";
const LARGEST_BYTES: number = 2 ** 20;
const QUOTED_LINES: number = 8;
const QUOTED_CHARACTERS: number = 400;
/** Blank lines and the frames of a stack trace, which would push the cause out of a quote. */
const NOISE: RegExp = /^\s*$|^\s+(at |\.\.\. \d+ more)/;

/** The path of a log to add to, which is emptied once it has grown large. */
export function logFile(home: Home, name: string): string {
  if ((statSync(home.file(name), { throwIfNoEntry: false })?.size ?? 0) > LARGEST_BYTES) home.write(name, "");
  return home.file(name);
}

/** Begins a new part of the server's log, and returns the log's path. */
export function beginLog(home: Home, title: string): string {
  const path = logFile(home, SERVER_LOG);
  appendFileSync(path, `${HEADING}${new Date().toISOString()} ${title}\n`);
  return path;
}

export function saysStarted(home: Home): boolean {
  return /INFO +Started\.$/m.test(latestPart(home));
}

export function quoteServerLog(home: Home): string {
  return quote(home.file(SERVER_LOG), latestPart(home));
}

/** Neo4j runs on when it cannot open a database, and tells why only in its debug log. */
export function quoteDatabaseError(home: Home): string {
  const entries = (home.read("logs/debug.log") ?? "").split(/\n(?=\d{4}-)/);
  return quote(home.file("logs", "debug.log"), entries.findLast((entry) => /^\S+ \S+ ERROR /.test(entry)) ?? "");
}

/** Sentences that name a file and give the last lines of a text from it. */
export function quote(path: string, text: string): string {
  const lines = text.split(/\r?\n/).filter((line) => !NOISE.test(line));
  if (lines.length === 0) return "It gave no reason.";
  const quoted = lines.slice(-QUOTED_LINES).map((line) => `  ${line.trim().slice(0, QUOTED_CHARACTERS)}`);
  return [`From ${path}:`, ...quoted].join("\n");
}

function latestPart(home: Home): string {
  const part = (home.read(SERVER_LOG) ?? "").split(HEADING).at(-1) as string;
  return part.slice(part.indexOf("\n") + 1);
}

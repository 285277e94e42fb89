import { counted } from "../formats/text-table.js";
import type { Counts } from "../store/backup/parts.js";

export interface BackupReport {
  file: string;
  counts: Counts;
}

/** What a user knows the store by, under its label in Neo4j. */
const NOUNS: Record<string, string> = {
  Revision: "revision",
  LINK: "link",
  Closure: "closure",
  Site: "site",
  AddressList: "address list",
  Fleet: "fleet",
  Plan: "plan",
};

export function contentsText(verb: string, { file, counts }: BackupReport): string {
  const contents = Object.entries(NOUNS).map(([label, noun]) => counted(counts[label] ?? 0, noun));
  return `${verb} ${file}: ${contents.join(", ")}.\n`;
}

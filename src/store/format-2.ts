/** The part of migration 004 that Cypher cannot do. Like the rest, it can be run twice. */
import type { Anchor } from "../roads/anchor.js";
import type { DirectedLink, Link } from "../roads/link.js";
import type { Database } from "./database.js";
import { Links } from "./links.js";

interface RevisionRow {
  kind: "network" | "speeds" | "tolls";
  number: number;
  createdAt: number;
  source: string;
  details: string;
}

/** As format 1 has them. */
interface OldDetails {
  edits: { kind: string; linkId: string; link?: Link; released?: Partial<Link>; anchor?: Anchor }[];
  isExample?: boolean;
  inheritance?: Record<string, [before: number, after: number]>;
}

type Pointers = Record<RevisionRow["kind"], number>;

export async function upgradeToFormat2(database: Database): Promise<void> {
  const [{ state }] = await database.read<{ state: Pointers }>("store/state");
  const revisions = await database.read<RevisionRow>("format-2/revisions");
  const links = new Links(database);
  const anchors = new Map<string, Anchor | undefined>();
  /** That of the link with this id in a revision or, if it has none, of the last one before that. */
  const anchorOf = async (linkId: string, revision: number): Promise<Anchor | undefined> => {
    const [found] = await database.read<{ since: number }>("format-2/last-link", { linkId, revision });
    const key = `${found?.since} ${linkId}`;
    if (found && !anchors.has(key)) anchors.set(key, await links.anchorOf(found.since, linkId));
    return anchors.get(key);
  };

  for (const [revision, ties] of tiesOf(revisions, state)) {
    const details: Partial<OldDetails> = JSON.parse(revision.details);
    for (const edit of details.edits ?? []) {
      const anchor = edit.link ? undefined : await anchorOf(edit.linkId, revision.number);
      if (edit.link) edit.link.roadRules ??= "";
      edit.anchor = anchor && {
        ...anchor,
        line: edit.released?.geometry ?? anchor.line,
        oneway: edit.released?.oneway ?? anchor.oneway,
      };
    }
    await database.query("format-2/set-revision", { ...revision, ties, details: JSON.stringify(details) });
  }
  for (const { id, linkId } of await database.read<{ id: string; linkId: string }>("format-2/closures")) {
    const anchor = await anchorOf(linkId, state.network);
    if (anchor) await database.query("format-2/anchor-closure", { id, anchor: JSON.stringify(anchor) });
  }
  for (const { id, pin } of await database.read<{ id: string; pin: string }>("format-2/pins")) {
    const link: DirectedLink = JSON.parse(pin);
    const anchor = await anchorOf(link.linkId, state.network);
    if (anchor) await database.query("format-2/anchor-pin", { id, pin: JSON.stringify({ ...link, anchor }) });
  }
}

/** Which revisions were in use together was not recorded, so it goes by the order in which they were made. */
function tiesOf(revisions: RevisionRow[], state: Pointers): Map<RevisionRow, Record<string, number>> {
  const ofKind = (kind: string): RevisionRow[] => revisions.filter((revision) => revision.kind === kind);
  const networks = ofKind("network");
  const layoutOf = (network: number): number =>
    networks.findLast(({ number, source }) => number <= network && !source.startsWith("edit of link "))?.number ?? 0;
  const lastBefore = (kind: string, moment: number): number =>
    ofKind(kind).findLast(({ createdAt }) => createdAt < moment)?.number ?? 0;
  const inheritances = networks.map(({ details }) => (JSON.parse(details) as OldDetails).inheritance ?? {});
  const originOf = (kind: string, number: number): number => {
    const [before] = inheritances.find((each) => each[kind]?.[1] === number)?.[kind] ?? [];
    return before === undefined ? number : originOf(kind, before);
  };
  return new Map(
    revisions.map((revision): [RevisionRow, Record<string, number>] => {
      const { kind, number, createdAt } = revision;
      if (kind !== "network") {
        const network = number === state[kind] ? state.network : lastBefore("network", createdAt + 1);
        return [revision, { layout: layoutOf(network), origin: originOf(kind, number) }];
      }
      const leftAt = networks.find((later) => later.number > number)?.createdAt ?? Infinity;
      const [speeds, tolls] = (["speeds", "tolls"] as const).map((each) =>
        number === state.network ? state[each] : lastBefore(each, leftAt),
      );
      return [revision, { layout: layoutOf(number), origin: number, speeds, tolls }];
    }),
  );
}

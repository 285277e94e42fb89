import { isDeepStrictEqual } from "node:util";
import type { Link } from "../roads/link.js";

export type LinkFields = Partial<Omit<Link, "id">>;

/** A change that was made to one link by hand. Each revision carries the list, and each import applies it anew. */
export type Edit =
  | { kind: "add"; linkId: string; link: Link }
  | { kind: "remove"; linkId: string }
  | {
      kind: "change";
      linkId: string;
      fields: LinkFields;
      /** What the last release said of those fields. */
      released: LinkFields;
    };

export interface Conflict {
  linkId: string;
  message: string;
}

/** The list of edits once a link has gone from `before` to `after`. Undefined stands for no link. */
export function withEdit(edits: Edit[], linkId: string, before: Link | undefined, after: Link | undefined): Edit[] {
  const earlier = edits.find((edit) => edit.linkId === linkId);
  const others = edits.filter((edit) => edit !== earlier);
  if (!after) return earlier?.kind === "add" ? others : [...others, { kind: "remove", linkId }];
  if (!before || earlier?.kind === "add") return [...others, { kind: "add", linkId, link: after }];
  const release = { ...before, ...(earlier?.kind === "change" && earlier.released) };
  return [...others, ...changeFrom(release, after)];
}

function changeFrom(release: Link, wanted: Link): Edit[] {
  const keys = (Object.keys(wanted) as (keyof Link)[]).filter((key) => !isDeepStrictEqual(release[key], wanted[key]));
  const pick = (link: Link): LinkFields => Object.fromEntries(keys.map((key) => [key, link[key]]));
  return keys.length === 0
    ? []
    : [{ kind: "change", linkId: wanted.id, fields: pick(wanted), released: pick(release) }];
}

/** Lays the edits over a new release as its links stream by. Where the two disagree the edit holds, and that is reported. */
export class EditedRelease {
  /** The edits that still differ from the release. */
  readonly edits: Edit[] = [];
  readonly conflicts: Conflict[] = [];
  private readonly waiting: Map<string, Edit>;
  /** The junctions that edited links hang on, until the release is seen to have them. */
  private readonly unseenJunctions: Set<string>;
  private readonly onLink: (link: Link) => void;

  constructor(edits: Edit[], onLink: (link: Link) => void) {
    this.waiting = new Map(edits.map((edit) => [edit.linkId, edit]));
    this.unseenJunctions = new Set(
      edits.flatMap((edit) => (edit.kind === "add" ? [edit.link.from, edit.link.to] : [])),
    );
    this.onLink = onLink;
  }

  add(link: Link): void {
    this.unseenJunctions.delete(link.from);
    this.unseenJunctions.delete(link.to);
    const edit = this.waiting.get(link.id);
    this.waiting.delete(link.id);
    if (!edit) this.onLink(link);
    else if (edit.kind === "remove") this.edits.push(edit);
    else {
      const edited = edit.kind === "add" ? edit.link : { ...link, ...edit.fields };
      const [remaining] = changeFrom(link, edited);
      this.onLink(edited);
      if (remaining?.kind !== "change") return;
      this.edits.push(remaining);
      const keys = Object.keys(remaining.fields) as (keyof LinkFields)[];
      const contested = keys.filter((key) => edit.kind === "add" || !isDeepStrictEqual(edit.released[key], link[key]));
      if (edit.kind === "add")
        this.conflict(edit, "the release now has a link with this id; the one added by hand holds");
      else if (contested.length > 0)
        this.conflict(edit, `the release changes ${contested.join(", ")} too; the edit holds`);
    }
  }

  /** After the release's last link. `hadJunction` tells whether the previous release had a junction. */
  finish(hadJunction: (id: string) => boolean): void {
    for (const edit of this.waiting.values()) {
      if (edit.kind !== "add") {
        this.conflict(
          edit,
          `the release no longer has this link, so the ${edit.kind === "remove" ? "removal" : "edit"} is dropped. If the road has a new id, edit that`,
        );
        continue;
      }
      this.onLink(edit.link);
      this.edits.push(edit);
      const lost = [edit.link.from, edit.link.to].filter((id) => this.unseenJunctions.has(id) && hadJunction(id));
      if (lost.length > 0)
        this.conflict(
          edit,
          `the release no longer has the junction ${lost.join(" or ")}, so this added link is loose there`,
        );
    }
  }

  private conflict({ linkId }: Edit, message: string): void {
    this.conflicts.push({ linkId, message });
  }
}

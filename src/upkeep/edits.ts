import { isDeepStrictEqual } from "node:util";
import type { Anchor } from "../roads/anchor.js";
import type { Link } from "../roads/link.js";

export type LinkFields = Partial<Omit<Link, "id">>;

export interface Addition {
  kind: "add";
  linkId: string;
  link: Link;
}

export interface Removal {
  kind: "remove";
  linkId: string;
  /** Only an edit from an older store may have none, if its link was pruned. It then goes by the id. */
  anchor?: Anchor;
}

export interface Alteration extends Omit<Removal, "kind"> {
  kind: "change";
  fields: LinkFields;
  /** What the last release said of those fields. */
  released: LinkFields;
}

/**
 * A change that was made by hand, on a link of the revision that carries it. Each import applies the list anew.
 * A link has several where a release has merged the links that they were made on.
 */
export type Edit = Addition | Removal | Alteration;

export interface Conflict {
  linkId: string;
  message: string;
}

/** What a user does to one link. Undefined stands for no link. */
export interface HandEdit {
  linkId: string;
  before?: Link;
  after?: Link;
  /** That of `before`. */
  anchor?: Anchor;
  /** The fields that the user gave, whether they differ or not. */
  keys?: string[];
}

export function withEdit(edits: Edit[], { linkId, before, after, anchor: current, keys = [] }: HandEdit): Edit[] {
  const isAdded = edits.some((edit) => edit.linkId === linkId && edit.kind === "add");
  if (!before || isAdded) {
    const others = edits.filter((edit) => edit.linkId !== linkId || edit.kind !== "add");
    return after ? [...others, { kind: "add", linkId, link: after }] : others;
  }
  const others = edits.filter((edit) => edit.linkId !== linkId);
  const earlier = edits.filter((edit): edit is Alteration => edit.linkId === linkId && edit.kind === "change");
  const release: Link = Object.assign({}, before, ...earlier.map(({ released }) => released));
  const anchor = current && { ...current, line: release.geometry, oneway: release.oneway };
  if (!after) return [...others, { kind: "remove", linkId, anchor }];

  // An edit of a part of the link keeps the fields that this one leaves alone.
  const touched = [...keys, ...Object.keys(differences(before, after))];
  const ofParts = earlier
    .filter((edit) => edit.anchor && !isDeepStrictEqual(edit.anchor.line, release.geometry))
    .flatMap((edit) => alteration(edit, release, omit(edit.fields, touched)));
  const theirs = ofParts.flatMap(({ fields }) => Object.keys(fields));
  return [...others, ...ofParts, ...alteration({ linkId, anchor }, release, omit(after, theirs))];
}

/** The edit that gives a link of a release these fields, unless it has them already. */
export function alteration({ linkId, anchor }: Omit<Removal, "kind">, release: Link, wanted: LinkFields): Alteration[] {
  const fields = differences(release, wanted);
  const keys = Object.keys(fields) as (keyof LinkFields)[];
  const released = Object.fromEntries(keys.map((key) => [key, release[key]]));
  return keys.length === 0 ? [] : [{ kind: "change", linkId, anchor, fields, released }];
}

/** Those of the fields that differ from the link's. */
export function differences(link: LinkFields, fields: LinkFields): LinkFields {
  return Object.fromEntries(
    Object.entries(fields).filter(([key, value]) => !isDeepStrictEqual(link[key as keyof LinkFields], value)),
  );
}

export function omit(fields: LinkFields, keys: string[]): LinkFields {
  return Object.fromEntries(Object.entries(fields).filter(([key]) => !keys.includes(key)));
}

export function editedLinkIds(edits: Edit[]): string[] {
  return [...new Set(edits.map(({ linkId }) => linkId))];
}

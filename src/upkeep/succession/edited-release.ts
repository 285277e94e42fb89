import Flatbush from "flatbush";
import { boxAround, type Point } from "../../model/coordinates.js";
import { ANCHOR_REACH_METERS, AnchorFinder, plainAnchor } from "../../roads/anchor.js";
import { buildGraph } from "../../roads/graph-builder.js";
import { type Link, pointsOf } from "../../roads/link.js";
import { groupBy } from "../../util/arrays.js";
import {
  type Addition,
  type Alteration,
  alteration,
  type Conflict,
  differences,
  type Edit,
  type Removal,
} from "../edits.js";
import { DrawnEnds } from "./drawn-ends.js";
import { EditMover, type MovedEdit } from "./moved-edits.js";

/** What the network in use says about the things that its edits refer to. */
export interface Surroundings {
  /** The links that edited turn rules lead to. */
  turnTargets: Link[];
  /** The junctions at which a link that was drawn by hand meets any other. */
  joined: Set<string>;
}

/**
 * Lays the edits over a new release. Its links stream by, and those near an edit are held back until all are known.
 * Where the two disagree the edit holds, and that is reported.
 */
export class EditedRelease {
  /** The edits that still differ from the release, on its links. */
  readonly edits: Edit[] = [];
  readonly conflicts: Conflict[] = [];
  private readonly earlier: Edit[];
  private readonly surroundings: Surroundings;
  private readonly onLink: (link: Link) => void;
  private readonly editedIds: Set<string>;
  private readonly editedAreas: Flatbush | undefined;
  private readonly held: Map<string, Link> = new Map();
  private readonly ends: DrawnEnds;

  constructor(edits: Edit[], surroundings: Surroundings, onLink: (link: Link) => void) {
    this.earlier = edits;
    this.surroundings = surroundings;
    this.onLink = onLink;
    this.editedIds = new Set(edits.flatMap(({ linkId }) => [linkId, spareIdFor(linkId)]));
    this.editedAreas = indexOf([
      ...edits.flatMap(linesOf),
      ...surroundings.turnTargets.map(({ geometry }) => geometry),
    ]);
    this.ends = new DrawnEnds(edits, surroundings.joined);
  }

  add(link: Link): void {
    const isNear = this.editedIds.has(link.id) || (this.editedAreas && isIn(this.editedAreas, pointsOf(link.geometry)));
    if (this.earlier.length > 0) this.ends.note(link, Boolean(isNear));
    if (isNear) this.held.set(link.id, link);
    else this.onLink(link);
  }

  /** After the release's last link. */
  finish(): void {
    const finder = new AnchorFinder(buildGraph(this.held.values()));
    const report = (linkId: string, message: string): void => this.conflict(linkId, message);
    const mover = new EditMover(finder, this.held, this.surroundings.turnTargets, report);
    const moved = mover.move(this.earlier.filter((edit): edit is Removal | Alteration => edit.kind !== "add"));
    for (const [id, edits] of groupBy(moved, ({ linkId }) => linkId)) this.apply(this.held.get(id) as Link, edits);
    for (const edit of this.earlier) if (edit.kind === "add") this.addByHand(edit, finder, mover);
    for (const link of this.held.values()) this.onLink(link);
  }

  /** For a release on another map, where no edit has a place. */
  finishWithout(why: string): void {
    for (const { linkId } of this.earlier) this.conflict(linkId, `${why}, so the edit is dropped`);
    for (const link of this.held.values()) this.onLink(link);
  }

  private apply(link: Link, edits: MovedEdit[]): void {
    let edited: Link | undefined = link;
    for (const { release, ...edit } of edits) {
      if (edit.kind === "remove") {
        this.edits.push(edit);
        edited = undefined;
        continue;
      }
      const fields = edit.fields.geometry ? this.joined({ ...release, ...edit.fields }) : edit.fields;
      const [remaining] = alteration(edit, release, fields);
      edited &&= { ...(release === link ? edited : release), ...fields };
      if (!remaining) continue;
      this.edits.push(remaining);
      const contested = Object.keys(differences(release, edit.released)).filter((key) => key in remaining.fields);
      if (contested.length > 0)
        this.conflict(link.id, `the release changes ${contested.join(", ")} too; the edit holds`);
    }
    if (edited) this.held.set(link.id, edited);
    else this.held.delete(link.id);
  }

  private addByHand({ link: drawn }: Addition, finder: AnchorFinder, mover: EditMover): void {
    let link = this.joined({ ...drawn, roadRules: mover.withTurnsMoved(drawn.id, drawn.roadRules) });
    const namesake = this.held.get(link.id);
    if (namesake && isSameRoad(link, namesake, finder)) {
      const edits = alteration({ linkId: link.id, anchor: finder.anchorOf(link.id) }, namesake, link);
      if (edits.length > 0)
        this.conflict(link.id, "the release now has a link with this id; the one added by hand holds");
      this.edits.push(...edits);
      this.held.set(link.id, link);
      return;
    }
    while (this.held.has(link.id)) link = { ...link, id: spareIdFor(link.id) };
    if (namesake)
      this.conflict(
        drawn.id,
        `the release gives this id to another road, so the link added by hand is now "${link.id}"`,
      );
    this.edits.push({ kind: "add", linkId: link.id, link });
    this.held.set(link.id, link);
  }

  private joined(link: Link): Link {
    return this.ends.join(link, (lost) =>
      this.conflict(link.id, `the release no longer has the junction ${lost}, so this link is loose there`),
    );
  }

  private conflict(linkId: string, message: string): void {
    if (!this.conflicts.some((known) => known.linkId === linkId && known.message === message))
      this.conflicts.push({ linkId, message });
  }
}

function spareIdFor(id: string): string {
  return `${id}~added`;
}

function isSameRoad(drawn: Link, namesake: Link, finder: AnchorFinder): boolean {
  const overlaps = finder.follow(plainAnchor(drawn), "forward");
  return (
    (drawn.from === namesake.from && drawn.to === namesake.to) ||
    overlaps.some(({ linkId, isWholeLink }) => linkId === namesake.id && isWholeLink)
  );
}

function linesOf(edit: Edit): number[][] {
  if (edit.kind === "add") return [edit.link.geometry];
  return [edit.anchor?.line, edit.kind === "change" ? edit.fields.geometry : undefined].filter(
    (line) => line !== undefined,
  );
}

function indexOf(lines: number[][]): Flatbush | undefined {
  if (lines.length === 0) return undefined;
  const index = new Flatbush(lines.length);
  for (const line of lines) {
    const { minX, minY, maxX, maxY } = boxAround(pointsOf(line), ANCHOR_REACH_METERS);
    index.add(minX, minY, maxX, maxY);
  }
  index.finish();
  return index;
}

function isIn(index: Flatbush, points: Point[]): boolean {
  const { minX, minY, maxX, maxY } = boxAround(points);
  return index.search(minX, minY, maxX, maxY).length > 0;
}

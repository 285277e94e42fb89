import { type Anchor, type AnchorFinder, type Overlap, plainAnchor } from "../../roads/anchor.js";
import { partOfLine, reversedLine } from "../../roads/geometry.js";
import { directedLinkIn, directionsOf, type Link, labelOf, lengthOf } from "../../roads/link.js";
import { type RoadRule, reversedRule } from "../../roads/rules/road-rule.js";
import { formatRules, parseRules } from "../../roads/rules/rule-text.js";
import { groupBy } from "../../util/arrays.js";
import { type Alteration, type LinkFields, omit, type Removal } from "../edits.js";

/** An edit on a link of the new release. `release` is that link, drawn the way round that the edit has it. */
export type MovedEdit = (Removal | Alteration) & { release: Link };

/** An edit on the part of a link between two shares of its line. */
type Landing = MovedEdit & { part: [from: number, to: number] };

/** Where an edit's road lies on one link. */
interface Heir extends Overlap {
  isReversed: boolean;
  hasStart: boolean;
  hasEnd: boolean;
}

/** These describe a link from end to end, so they cannot be shared out over its parts. */
const WHOLE_LINK_FIELDS: string[] = ["geometry", "from", "to", "lengthMeters"];
/** Parts of a link that come this near to each other, or to its ends, touch. */
const TOUCH_METERS: number = 1;

/** Finds the links of a new release that each edit is on, and says the edit in their terms. */
export class EditMover {
  private readonly finder: AnchorFinder;
  private readonly links: Map<string, Link>;
  private readonly turnTargets: Map<string, Link>;
  private readonly report: (linkId: string, message: string) => void;

  constructor(
    finder: AnchorFinder,
    links: Map<string, Link>,
    turnTargets: Link[],
    report: (linkId: string, message: string) => void,
  ) {
    this.finder = finder;
    this.links = links;
    this.turnTargets = new Map(turnTargets.map((link) => [link.id, link]));
    this.report = report;
  }

  move(edits: (Removal | Alteration)[]): MovedEdit[] {
    const landings = edits.flatMap((edit) => this.landingsOf(edit));
    const alike = groupBy(landings, (each) => JSON.stringify([each.linkId, each.kind === "change" && each.fields]));
    return [...alike.values()].flatMap(joinTouching).map(({ part, ...edit }) => {
      const { geometry, oneway } = edit.release;
      const meters = lengthOf(geometry);
      const isWhole = (1 - part[1] + part[0]) * meters <= TOUCH_METERS;
      if (!isWhole) {
        const [what, own] = [edit.kind === "remove" ? "removal" : "edit", Math.round((part[1] - part[0]) * meters)];
        this.report(
          edit.linkId,
          `the release has merged the road, so a ${what} of ${own} m now holds for all ${Math.round(meters)} m of this link`,
        );
      }
      const line = isWhole ? geometry : partOfLine(geometry, ...part);
      return { ...edit, anchor: { ...(edit.anchor ?? plainAnchor(edit.release)), linkId: edit.linkId, line, oneway } };
    });
  }

  /** The same rules, with the links of each turn as the release has them. */
  withTurnsMoved(linkId: string, roadRules: string, isQuiet: boolean = false): string {
    const rules = parseRules(roadRules).flatMap((rule) => {
      if (!rule.turn) return rule;
      const steps = rule.turn.map((label) => this.labelsAlong(label));
      const turn = [...new Set([...steps.slice(0, -1).flat(), steps[steps.length - 1][0]])];
      if (steps.every((labels) => labels.length > 0)) return { ...rule, turn };
      if (!isQuiet)
        this.report(
          linkId,
          `the release no longer has the road that its turn to ${rule.turn.join(" ")} leads to, so that rule is dropped`,
        );
      return [];
    });
    return formatRules(rules);
  }

  /** A link that the release never had was added by hand, and keeps its id. */
  private labelsAlong(label: string): string[] {
    const { linkId, direction } = directedLinkIn(label);
    const link = this.turnTargets.get(linkId);
    return link ? this.finder.follow({ ...plainAnchor(link), isPaired: false }, direction).map(labelOf) : [label];
  }

  private landingsOf(edit: Removal | Alteration): Landing[] {
    const namesake = this.links.get(edit.linkId);
    const anchor = edit.anchor ?? (namesake && plainAnchor(namesake));
    const heirs = anchor ? this.heirsOf(anchor) : [];
    if (heirs.length === 0)
      this.report(
        edit.linkId,
        `the release no longer has this road, so the ${edit.kind === "remove" ? "removal" : "edit"} is dropped`,
      );
    const isOneForOne = heirs.length === 1 && heirs[0].isWholeLink;
    return heirs.map((heir): Landing => {
      const link = this.links.get(heir.linkId) as Link;
      const landing = { linkId: link.id, anchor, release: link, part: heir.ofLink };
      if (edit.kind === "remove") return { ...landing, kind: "remove" };
      const lost = isOneForOne ? [] : WHOLE_LINK_FIELDS.filter((key) => key in edit.fields);
      if (lost.length > 0)
        this.report(
          edit.linkId,
          `the release has split or merged this link, so the edit of its ${lost.join(", ")} is dropped`,
        );
      // A line that was redrawn by hand keeps its direction, so there it is the release that turns round.
      const isRedrawn = isOneForOne && "geometry" in edit.fields;
      const own = isRedrawn ? { ...heir, isReversed: false } : heir;
      return {
        ...landing,
        kind: "change",
        release: isRedrawn && heir.isReversed ? reversedLink(link) : link,
        fields: this.fieldsFor(own, omit(edit.fields, lost), false),
        released: this.fieldsFor(own, omit(edit.released, lost), true),
      };
    });
  }

  /** A two-way road may have become two carriageways, so each of its directions is followed. */
  private heirsOf(anchor: Anchor): Heir[] {
    const heirs = directionsOf(anchor).flatMap((direction) =>
      this.finder.follow(anchor, direction).map((overlap, at, all): Heir => {
        const [isFirst, isLast] = [at === 0, at === all.length - 1];
        const [hasStart, hasEnd] = direction === "forward" ? [isFirst, isLast] : [isLast, isFirst];
        return { ...overlap, isReversed: overlap.direction !== direction, hasStart, hasEnd };
      }),
    );
    return [...groupBy(heirs, ({ linkId }) => linkId).values()].map(([first]) => first);
  }

  private fieldsFor(heir: Heir, fields: LinkFields, isQuiet: boolean): LinkFields {
    const { roadRules } = fields;
    const own = { ...fields };
    if (roadRules !== undefined) {
      const rules = parseRules(roadRules).filter((rule) => liesOn(heir, rule));
      own.roadRules = this.withTurnsMoved(heir.linkId, formatRules(rules), isQuiet);
    }
    return heir.isReversed ? reversedFields(own) : own;
  }
}

/** A barrier, a turn and a wait belong to one end of the road, and so to one of its parts. */
function liesOn({ hasStart, hasEnd }: Heir, { effect, barrier, turn, direction }: RoadRule): boolean {
  if (barrier) return barrier.at === "start" ? hasStart : hasEnd;
  if (turn) return direction === "forward" ? hasEnd : hasStart;
  return effect !== "wait" || hasStart;
}

function reversedFields({ oneway, roadRules, ...others }: LinkFields): LinkFields {
  return {
    ...others,
    ...(oneway !== undefined && { oneway: (0 - oneway) as Link["oneway"] }),
    ...(roadRules !== undefined && { roadRules: formatRules(parseRules(roadRules).map(reversedRule)) }),
  };
}

function reversedLink(link: Link): Link {
  return { ...link, ...reversedFields(link), from: link.to, to: link.from, geometry: reversedLine(link.geometry) };
}

/** Equal edits on one link become one where their parts touch, as after a split that a later release undoes. */
function joinTouching(landings: Landing[]): Landing[] {
  const joined: Landing[] = [];
  for (const landing of landings.toSorted((a, b) => a.part[0] - b.part[0])) {
    const last = joined.at(-1);
    if (!last || (landing.part[0] - last.part[1]) * lengthOf(last.release.geometry) > TOUCH_METERS)
      joined.push(landing);
    else last.part = [last.part[0], Math.max(last.part[1], landing.part[1])];
  }
  return joined;
}

/** OpenStreetMap's turn restrictions, which name ways and nodes, as rules on links. */
import { VEHICLE_CLASSES, type VehicleClass } from "../../../model/vehicle-profile.js";
import { labelOf } from "../../../roads/link.js";
import type { RoadRule } from "../../../roads/rules/road-rule.js";
import { formatRule } from "../../../roads/rules/rule-text.js";
import type { Member, Tags } from "../containers/osm.js";
import { MODES } from "./access-tags.js";
import { type Condition, conditionalValues, type OnUnread } from "./conditions.js";
import { Access, rulesOf } from "./statements.js";
import type { Part } from "./ways.js";

export interface TurnRelation {
  id: number;
  members: Member[];
  /** Without their links. */
  rules: RoadRule[];
}

/** A part of a way in one direction. */
interface Step {
  part: Part;
  isForward: boolean;
}

export function isTurnRelation(tags: Tags): boolean {
  return tags.get("type")?.startsWith("restriction") ?? false;
}

/** There are none if it is only for other traffic. */
export function turnRulesIn(tags: Tags, onUnread: OnUnread): RoadRule[] {
  const [forLorries, forVans] = VEHICLE_CLASSES.map((vehicleClass) => rulesFor(tags, vehicleClass, onUnread));
  if (forLorries.map(formatRule).join() === forVans.map(formatRule).join()) return forLorries;
  return [forLorries, forVans].flatMap((rules, at) =>
    rules.map((rule) => ({ ...rule, vehicleClass: VEHICLE_CLASSES[at] })),
  );
}

function rulesFor(tags: Tags, vehicleClass: VehicleClass, onUnread: OnUnread): RoadRule[] {
  const modes = MODES[vehicleClass];
  const exempt = vehicleClass === "van" ? modes : ["vehicle", "motor_vehicle", "hgv"];
  const [, onlyFor] = (tags.get("type") ?? "").split(":");
  const exceptions = (tags.get("except") ?? "").split(/\s*[;,]\s*/);
  if (exceptions.some((mode) => exempt.includes(mode)) || (onlyFor && !modes.includes(onlyFor))) return [];
  const values = ["restriction", ...modes.map((mode) => `restriction:${mode}`)].flatMap(
    (key): [string, Condition][] => {
      const [plain, conditional] = [tags.get(key), tags.get(`${key}:conditional`)];
      return [
        ...(plain === undefined ? [] : conditionalValues(key, `${plain} @ (${olderHoursIn(tags)})`, onUnread)),
        ...(conditional === undefined ? [] : conditionalValues(`${key}:conditional`, conditional, onUnread)),
      ];
    },
  );
  return (["no", "only"] as const).flatMap((effect) =>
    rulesOf(
      values.map(([value, { hours, ...condition }]) => ({
        ...condition,
        hours: hours === ALWAYS ? undefined : hours,
        access: value.startsWith(`${effect}_`) && !value.endsWith("_on_red") ? Access.closed : Access.open,
      })),
    ).map((rule) => ({ ...rule, effect })),
  );
}

const ALWAYS: string = "24/7";

/** From `day_on`, `day_off`, `hour_on` and `hour_off`, which came before `:conditional`. */
function olderHoursIn(tags: Tags): string {
  const days = ["day_on", "day_off"].flatMap((key) => tags.get(key)?.slice(0, 2) ?? []).join("-");
  const [starts, ends] = ["hour_on", "hour_off"].map(
    (key) =>
      tags
        .get(key)
        ?.split(/\s*;\s*/)
        .map((time) => (time.includes(":") ? time : `${time}:00`)) ?? [],
  );
  return `${days} ${starts.map((start, at) => `${start}-${ends[at]}`).join()}`.trim() || ALWAYS;
}

/** Where the parts of the ways are found. */
export interface Surroundings {
  partsOf(way: number): Part[];
  /** Those that begin or end at a node. */
  partsAt(node: number): Part[];
}

/** Each rule with the id of the link that it is on. There are none if its ways are absent or do not meet. */
export function placeTurn({ members, rules }: TurnRelation, { partsOf, partsAt }: Surroundings): [string, RoadRule][] {
  const refs = (role: string, type: Member["type"]): number[] =>
    members.filter((member) => member.role === role && member.type === type).map(({ ref }) => ref);
  const [via, to] = [refs("via", "way").map(partsOf), refs("to", "way").flatMap(partsOf)];
  const viaNode = via.length > 0 ? undefined : refs("via", "node").at(0);
  const from = refs("from", "way").flatMap(partsOf);
  const approaches = approachesAlong(from, via, viaNode);
  // From a way to itself is turning round, and not driving on.
  const isMeant = ([first, next]: Step[]): boolean =>
    via.length > 0 || !from.includes(next.part) || first.part === next.part;
  const turns = approaches.flatMap((steps) => turnsOnto(steps, to)).filter(isMeant);
  const isUnambiguous = ([first]: Step[]): boolean =>
    turns.filter(([other]) => other.part === first.part && other.isForward === first.isForward).length === 1;
  // The one way on may be closed to vans and lorries, or lie past the edge of the file. All others stay forbidden.
  const blind = approaches.filter(
    (steps) =>
      turns.length === 0 &&
      (via.length > 0 ? steps.length === 1 + via.flat().length : viaNode !== undefined) &&
      (to.length === 0 || to.some((part) => [part.from, part.to].includes(endOf(steps)))),
  );
  return rules.flatMap((rule) => {
    if (rule.effect === "no") return turns.map((steps) => ruleOn(steps, rule));
    const exits = blind.flatMap((steps) => turnsOnto(steps, partsAt(endOf(steps))));
    return [
      ...[...turns.filter(isUnambiguous), ...(via.length > 0 ? blind : [])].map((steps) => ruleOn(steps, rule)),
      ...exits.map((steps) => ruleOn(steps, { ...rule, effect: "no" })),
    ];
  });
}

function ruleOn([first, ...rest]: Step[], rule: RoadRule): [string, RoadRule] {
  const turn = rest.map(({ part, isForward }) => labelOf({ linkId: part.id, direction: directionOf(isForward) }));
  return [first.part.id, { ...rule, direction: directionOf(first.isForward), turn }];
}

function directionOf(isForward: boolean): "forward" | "backward" {
  return isForward ? "forward" : "backward";
}

function tailOf({ part, isForward }: Step): number {
  return isForward ? part.from : part.to;
}

function headOf({ part, isForward }: Step): number {
  return isForward ? part.to : part.from;
}

function stepsOn(parts: Part[]): Step[] {
  return parts.flatMap((part) =>
    [true, false].filter((isForward) => part.oneway !== (isForward ? -1 : 1)).map((isForward) => ({ part, isForward })),
  );
}

function endOf(steps: Step[]): number {
  return headOf(steps[steps.length - 1]);
}

function turnsOnto(steps: Step[], parts: Part[]): Step[][] {
  return stepsOn(parts)
    .filter((step) => tailOf(step) === endOf(steps))
    .map((step) => [...steps, step]);
}

/** Every way to come off the one way, and drive the via ways in whatever order they join up. */
function approachesAlong(from: Part[], via: Part[][], viaNode: number | undefined): Step[][] {
  const onwards = (steps: Step[], left: Part[][]): Step[][] => {
    if (left.length === 0) return [steps];
    return left.flatMap((way) =>
      stretchesFrom(way, endOf(steps)).flatMap((stretch) =>
        onwards(
          [...steps, ...stretch],
          left.filter((other) => other !== way),
        ),
      ),
    );
  };
  if (via.length > MOST_VIA_WAYS) return [];
  return stepsOn(from)
    .filter((step) => viaNode === undefined || headOf(step) === viaNode)
    .flatMap((step) => onwards([step], via));
}

const MOST_VIA_WAYS: number = 50;

/** The stretches of a way that start at a node. A via way need not be driven to its end, nor be open that way. */
function stretchesFrom(parts: Part[], node: number): Step[][] {
  return [true, false].flatMap((isForward) => {
    const steps = (isForward ? parts : parts.toReversed()).map((part) => ({ part, isForward }));
    const first = steps.findIndex((step) => tailOf(step) === node);
    return first < 0 ? [] : steps.slice(first).map((_, last) => steps.slice(first, first + last + 1));
  });
}

import type { VehicleBody, VehicleClass, VehicleSize } from "../../model/vehicle-profile.js";
import { type Direction, oppositeOf } from "../link.js";
import type { RuleHours } from "./rule-hours.js";

/** Whom a rule is for. With neither key, it is for every vehicle. */
export interface RuleSubject {
  vehicleClass?: VehicleClass;
  /** It is for a vehicle that is larger than all of these. */
  over?: VehicleSize;
}

/** What a sign, a barrier or a ferry means for the vehicles on one link. docs/road-rules.md describes each kind. */
export interface RoadRule extends RuleSubject, RuleHours {
  /**
   * `no` closes the link, or forbids a turn. `destination` keeps through traffic out. `only` forbids every other turn.
   * `max` is a speed limit, and `wait` a delay, as for a ferry.
   */
  effect: "no" | "destination" | "only" | "max" | "wait";
  /** The km/h of `max`, or the seconds of `wait`. */
  amount?: number;
  /** It holds both ways if absent. */
  direction?: Direction;
  /** Set for a barrier, which only stops a vehicle from passing between this link and another at that end. */
  barrier?: { at: "start" | "end"; name?: string };
  /** Set for a turn: the links that follow this one, each as its id with `+` or `-`. */
  turn?: string[];
}

/** Each size with its name in a rule, its unit there, and how many of its own units make one of those. */
export const SIZES: [key: keyof VehicleSize, name: string, unit: string, factor: number][] = [
  ["heightMeters", "height", "m", 1],
  ["widthMeters", "width", "m", 1],
  ["lengthMeters", "length", "m", 1],
  ["weightKg", "weight", "t", 1000],
  ["axleLoadKg", "axle_load", "t", 1000],
];

export function appliesTo({ vehicleClass, over = {} }: RuleSubject, body: VehicleBody): boolean {
  const own = body.class ?? "lorry";
  return (vehicleClass ?? own) === own && SIZES.every(([key]) => (body[key] ?? 0) > (over[key] ?? -1));
}

/** The same rule, for the link drawn the other way round. */
export function reversedRule({ direction, barrier, ...rule }: RoadRule): RoadRule {
  return {
    ...rule,
    direction: direction && oppositeOf(direction),
    barrier: barrier && { ...barrier, at: barrier.at === "start" ? "end" : "start" },
  };
}

/** Broken rules and the reasons for unassigned orders, for a planner or a driver. The plan has them in English, with more detail. */

import { sum } from "../util/arrays.js";
import type { Language } from "./language.js";
import type { Plan, PlanRoute, PlanStop, Unassigned, UnassignedReason, Violation, ViolationCode } from "./plan.js";

const minutes = (seconds: number): string => `${Math.max(1, Math.round(seconds / 60))} min`;

const VIOLATIONS: Record<ViolationCode, (amount: number) => string> = {
  late: (amount) => `${minutes(amount)} te laat`,
  early: (amount) => `${minutes(amount)} te vroeg`,
  capacity: (amount) => `${Number(amount.toFixed(2))} meer lading dan past`,
  skills: () => "de wagen mist een vereist kenmerk",
  duration: (amount) => `de rit duurt ${minutes(amount)} te lang`,
  driving: () => "de rijtijdenwet wordt overtreden",
  trips: (amount) => `${amount} rit(ten) te veel`,
  fleet: () => "er zijn niet zoveel wagens van dit type",
  depot: () => "de goederen of de wagen horen bij een depot",
  shipment: () => "laden moet voor lossen komen, in dezelfde rit",
  lock: () => "dit staat anders vast",
  release: () => "de goederen zijn nog niet gereed",
  break: () => "de pauze past niet",
  stops: (amount) => `${amount} stop(s) te veel`,
  distance: (amount) => `${(amount / 1000).toFixed(1)} km te veel`,
  "driving-time": (amount) => `${minutes(amount)} te lang rijden`,
};

const REASONS: Record<UnassignedReason, string> = {
  lock: "de routes staan vast",
  skills: "geen wagen heeft de vereiste kenmerken",
  capacity: "de lading past in geen wagen",
  stops: "de wagens hebben hun meeste stops al",
  location: "het adres is niet gevonden of niet bereikbaar",
  window: "het tijdvenster is niet te halen",
  release: "de goederen zijn te laat gereed",
  shift: "het past niet in de diensttijd",
  distance: "de rit wordt te ver",
  "driving-time": "de rijtijd wordt te lang",
  duration: "de rit duurt te lang",
  driving: "de rijtijdenwet staat het niet toe",
  break: "de pauze past er niet bij",
  fleet: "er zijn te weinig wagens",
  cost: "uitbesteden is goedkoper",
  breakdown: "de goederen staan in een wagen met pech",
  omitted: "staat op geen route",
};

export function violationText({ code, amount, message }: Violation, language: Language): string {
  return language === "nl" ? VIOLATIONS[code](amount) : message;
}

export function reasonText({ reason, message }: Unassigned, language: Language): string {
  return language === "nl" ? REASONS[reason] : message;
}

/** A violation names its stop by id. Where a route has that id more than once, as a depot's, the rule tells which is meant. */
export function violationsAt({ violations }: Plan, { vehicle, stops }: PlanRoute, position: number): Violation[] {
  return violations.filter(({ vehicle: own, stop: id, code, amount }) => {
    if (own !== vehicle || id !== stops[position].id) return false;
    const namesakes = [...stops.keys()].filter((at) => stops[at].id === id);
    const isLateBy = ({ start, windows = [] }: PlanStop): boolean =>
      windows.some(([, closes]) => start - closes >= amount - 1);
    const heaviest = namesakes.toSorted((a, b) => sum(stops[b].load) - sum(stops[a].load))[0];
    const late = code === "late" ? namesakes.find((at) => isLateBy(stops[at])) : undefined;
    return position === (code === "capacity" ? heaviest : (late ?? namesakes.at(-1)));
  });
}

import type { Language } from "../../model/language.js";
import type { Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { hasArrival, hasDeparture } from "../../model/plan-stops.js";
import { violationsAt, violationText } from "../../model/rule-text.js";
import { addressLine, handledAt, loadText, notesOn, stopTitle } from "../../model/stop-text.js";
import { RouteClock } from "../route-clock.js";
import { localDuration } from "../text-table.js";

/** A stop in the words that a driver reads, on paper or on a phone. What does not apply is empty. */
export interface DriverStop
  extends Record<"title" | "address" | "window" | "arrive" | "leave" | "unload" | "load", string> {
  stop: PlanStop;
  notes: string[];
  violations: string[];
}

export function driverStops(plan: Plan, route: PlanRoute, language: Language): DriverStop[] {
  const clock = new RouteClock(plan, route);
  return route.stops.map((stop, position) => {
    const { unload, load } = handledAt(route, position);
    return {
      stop,
      title: stopTitle(stop, language),
      address: addressLine(stop, language),
      window: clock.windowsOf(stop) ?? "",
      arrive: hasArrival(route, position)
        ? clock.short(stop.arrival)
        : stop.start < stop.departure
          ? clock.short(stop.start)
          : "",
      leave: hasDeparture(route, position) ? clock.short(stop.departure) : "",
      unload: loadText(unload, plan.units, language),
      load: loadText(load, plan.units, language),
      notes: notesOn(
        stop,
        (time) => clock.short(time),
        (seconds) => localDuration(seconds, language),
        language,
      ),
      violations: violationsAt(plan, route, position).map((violation) => violationText(violation, language)),
    };
  });
}

/** `Tuesday 22 December 2026`. */
export function longDate(date: string, language: Language): string {
  return new Date(date).toLocaleDateString(language === "nl" ? "nl-NL" : "en-GB", {
    timeZone: "UTC",
    dateStyle: "full",
  });
}

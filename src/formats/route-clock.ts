import { LIMITS } from "../model/limits.js";
import type { Plan, PlanRoute, PlanStop } from "../model/plan.js";
import { type Calendar, calendarOf, DAY, formatClock } from "../model/time.js";

/** Tells the times of a route as its driver does: on the clock of the day on which it starts. */
export class RouteClock {
  readonly date: string;
  private readonly calendar: Calendar;
  private readonly day: number;

  /** Without a route, the day is the plan's first. */
  constructor(plan: Pick<Plan, "startsAt" | "locale">, route?: PlanRoute) {
    this.calendar = calendarOf(plan);
    const start = route?.stops[0].arrival ?? 0;
    // In a benchmark's units, a time may lie beyond any calendar.
    this.day =
      start > LIMITS.roadHorizonSeconds
        ? 0
        : Math.max(0, Math.floor((start + this.calendar.spanAt(start).shift) / DAY));
    this.date = new Date(1000 * DAY * (this.calendar.dayNumber + this.day)).toISOString().slice(0, 10);
  }

  /** What the clock shows, in seconds since that day began. */
  secondsAt(time: number): number {
    return time + this.calendar.spanAt(time).shift - this.day * DAY;
  }

  format(time: number): string {
    return formatClock(this.secondsAt(time));
  }

  /** `08:30`. */
  short(time: number): string {
    return this.format(time).slice(0, -3);
  }

  /** `08:00-12:00`, without those of earlier days. */
  windowsOf({ windows }: PlanStop): string | undefined {
    return windows
      ?.filter(([, closes]) => this.secondsAt(closes) >= 0)
      .map((window) => window.map((time) => this.short(time)).join("-"))
      .join(", ");
  }
}

export function spansSeveralDays(plan: Plan): boolean {
  return plan.routes.some((route) => new RouteClock(plan, route).date !== plan.startsAt.slice(0, 10));
}

import { type Day, lateness } from "../../model/day.js";
import { FIRST_PART } from "../../model/driving-hours.js";
import { InputError } from "../../model/errors.js";
import type { Plan, PlanStop, Unassigned } from "../../model/plan.js";
import type { EarlierPlan } from "../../model/plan-request.js";
import type { Update } from "../../model/update.js";
import type { RoadSource } from "../../roads/road-source.js";
import { remembered } from "../../roads/road-source.js";
import { openGround } from "../open-ground.js";
import { type Listeners, planDay } from "../plan-day.js";
import { identityOf, summaryOf } from "../timing/plan-route.js";
import { Timekeeper } from "../timing/timekeeper.js";
import type { Workers } from "../workers.js";
import { changesBetween, mergedRoutes } from "./merge.js";
import { aboardOf, indexOf, restOfDay } from "./rest-of-day.js";
import { type Standing, standingsOf } from "./standing.js";

const DEFAULT_LEAST_GAIN_SECONDS: number = 600;

/** Throws what `replanDay` would for its input, without doing the work. */
export function checkReplan(day: Day, earlier: EarlierPlan, update: Update): Standing[] {
  if ((day.options.algorithm ?? "auto") !== "auto")
    throw new InputError(`The algorithm "${day.options.algorithm}" cannot replan. Use "auto"`);
  return standingsOf(day, earlier.routes, update);
}

/** Plans the rest of a day that has begun. `day` has the update's orders already. */
export async function replanDay(
  day: Day,
  earlier: EarlierPlan,
  update: Update,
  workers: Workers,
  source?: RoadSource,
  listeners: Listeners = {},
): Promise<Plan> {
  const now = day.calendar.elapsed(update.now);
  const roads = remembered(source);
  const cancelled = (update.cancelledOrders ?? []).map(String);
  const warnings: string[] = [];
  const standings = await withArrivals(day, checkReplan(day, earlier, update), now, workers, roads, warnings);
  const stranded = [
    ...earlier.unassigned.filter(({ id, reason }) => reason === "breakdown" && !cancelled.includes(id)),
    ...strandedOrders(day, standings),
  ];
  const rest = restOfDay(
    day,
    standings,
    now,
    new Set(stranded.map(({ id }) => id)),
    update.leastGainSeconds ?? DEFAULT_LEAST_GAIN_SECONDS,
  );

  const whole = (plan: Plan): Plan => {
    const routes = mergedRoutes(day, standings, plan);
    return {
      ...plan,
      summary: summaryOf(routes),
      routes,
      unassigned: [...stranded, ...plan.unassigned],
      warnings: [...warnings, ...plan.warnings],
      changes: changesBetween(earlier.routes, routes, cancelled),
    };
  };
  const { onPlan } = listeners;
  return whole(
    await planDay(rest, workers, roads, { ...listeners, onPlan: onPlan && ((plan) => onPlan(whole(plan))) }),
  );
}

function strandedOrders(day: Day, standings: Standing[]): Unassigned[] {
  return standings
    .filter(({ isBrokenDown }) => isBrokenDown)
    .flatMap((standing) =>
      aboardOf(day, standing).map(
        (id): Unassigned => ({
          ...identityOf(day.stops[indexOf(day, { kind: "order", id })]),
          reason: "breakdown",
          message: `its goods are on ${standing.vehicle}, which broke down. To send others, cancel it and add it as a new order`,
        }),
      ),
    );
}

/** Fixes the stop that each vehicle is driving to, at the time that the latest speeds give. */
async function withArrivals(
  day: Day,
  standings: Standing[],
  now: number,
  workers: Workers,
  roads: RoadSource | undefined,
  warnings: string[],
): Promise<Standing[]> {
  const driving = standings.filter(({ isDriving }) => isDriving);
  const requests = driving.map(({ vehicleType, fixed, ahead }) => {
    const last = fixed[fixed.length - 1];
    return { vehicleType, stops: [indexOf(day, last), indexOf(day, ahead[0])], start: last.departure, isOneLeg: true };
  });
  const timed =
    driving.length === 0
      ? []
      : await new Timekeeper(day, await openGround(day, roads, workers, 0), workers).time(requests);
  return standings.map((standing) => {
    if (!standing.isDriving) return standing;
    const { route, breaches } = timed[driving.indexOf(standing)];
    const [planned, ...ahead] = standing.ahead;
    const { arrival, start, leg, late } = route.stops[1];
    if (arrival === Infinity)
      throw new InputError(
        `No road leads ${standing.vehicle} on to "${planned.id}". Report it as still at its last stop`,
      );
    const { serviceSeconds, windows } = day.stops[indexOf(day, planned)];
    const { breaks, late: _, ...kept } = planned;
    const isUnloaded = planned.kind === "depot";
    const next: PlanStop = {
      ...kept,
      arrival,
      start,
      departure: Math.max(now, isUnloaded ? arrival : start + serviceSeconds),
      leg,
      ...(late && { late }),
    };
    if (isUnloaded) Object.assign(next, { start: arrival, load: planned.load.map(() => 0) });
    else if (day.vehicleTypes[standing.vehicleType].driver && start - arrival >= FIRST_PART)
      next.breaks = [{ start: arrival, end: start }];
    const breach =
      lateness(windows, start) > 0 && breaches.find(({ code, position }) => code === "late" && position === 1);
    if (breach)
      warnings.push(
        `${standing.vehicle} is on its way to ${planned.kind} ${planned.id} and will be late: ${breach.message}`,
      );
    return { ...standing, fixed: [...standing.fixed, next], ahead, isDriving: false, isUnloaded };
  });
}

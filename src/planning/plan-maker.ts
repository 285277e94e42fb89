import type { Day } from "../model/day.js";
import type { Plan } from "../model/plan.js";
import { type Draft, type DraftRoute, spareVehicles } from "../solver/draft.js";
import type { Instance } from "../solver/instance.js";
import { Route } from "../solver/routes/route.js";
import { Rules } from "../solver/routes/rules.js";
import type { Ground } from "./ground.js";
import { identityOf, nameVehicles, summaryOf } from "./timing/plan-route.js";
import { type RouteRequest, type TimedRoute, Timekeeper } from "./timing/timekeeper.js";
import { type Explanation, explainTrip, nearest, unfitness } from "./unassigned.js";
import type { Workers } from "./workers.js";

export function isSound({ breaches, route }: TimedRoute): boolean {
  return breaches.length === 0 && Number.isFinite(route.summary.durationSeconds);
}

/** Turns the search's drafts into plans: exact times, no broken rule, and a reason for every order left out. */
export class PlanMaker {
  private readonly day: Day;
  private readonly ground: Ground;
  private readonly instance: Instance;
  private readonly rules: Rules;
  private readonly timekeeper: Timekeeper;
  /** The routes of the latest drafts by sequence: most outlive a repair or an improvement unchanged. */
  private known: Map<string, TimedRoute> = new Map();

  constructor(day: Day, ground: Ground, instance: Instance, workers: Workers) {
    this.day = day;
    this.ground = ground;
    this.instance = instance;
    this.rules = new Rules(instance);
    this.timekeeper = new Timekeeper(day, ground, workers);
  }

  async time(routes: Omit<DraftRoute, "cost">[]): Promise<TimedRoute[]> {
    const keys = routes.map(({ vehicleType, stops }) => `${vehicleType}: ${stops}`);
    const unknown = [...keys.keys()].filter((index) => !this.known.has(keys[index]));
    const timed = await this.timekeeper.time(unknown.map((index) => this.requestFor(routes[index])));
    for (const [at, index] of unknown.entries()) this.known.set(keys[index], timed[at]);
    const result = keys.map((key) => this.known.get(key) as TimedRoute);
    if (this.known.size > 4 * this.day.stops.length) this.known = new Map();
    return result;
  }

  async planOf(draft: Draft): Promise<Plan> {
    const { day, ground } = this;
    const left = [...draft.unassigned];
    const routes = await this.withoutLateOrders(draft.routes, left);
    const explanations = await this.serveAloneOrExplain(left, routes);
    const warnings = [...ground.warnings, ...(await this.sendHome(routes))];
    if (day.objective !== "cost" && day.stops.some(({ soft }) => soft?.costPerHour)) {
      warnings.push(
        `under the objective "${day.objective}" lateness is allowed and reported, but not avoided. To weigh lateCostPerHour, use "cost"`,
      );
    }
    for (const [order, message] of ground.faults) explanations.set(order, { reason: "location", message });
    routes.sort(
      (a, b) =>
        a.vehicleType - b.vehicleType ||
        a.timetable.departures[0] - b.timetable.departures[0] ||
        a.timetable.stops[1] - b.timetable.stops[1],
    );
    const named = nameVehicles(routes.map(({ route }) => route));
    return {
      startsAt: day.calendar.startsAt,
      summary: summaryOf(named),
      routes: named,
      unassigned: [...explanations]
        .sort(([a], [b]) => a - b)
        .map(([order, why]) => ({ ...identityOf(day.stops[order]), ...why })),
      violations: [],
      warnings,
      ...(ground.revisions && { revisions: ground.revisions }),
    };
  }

  /** A vehicle that is under way drives back even if it has no order left. Returns what is wrong with that. */
  private async sendHome(routes: TimedRoute[]): Promise<string[]> {
    const { vehicleTypes } = this.day;
    const empty = [...vehicleTypes.keys()].filter(
      (type) => vehicleTypes[type].trip && !routes.some(({ vehicleType }) => vehicleType === type),
    );
    const returns = await this.time(empty.map((vehicleType) => ({ vehicleType, stops: [] })));
    routes.push(...returns);
    return returns.flatMap(({ route, breaches }) =>
      breaches.map(({ message }) => `${route.vehicleType}, on its way back: ${message}`),
    );
  }

  /** The start that is best by the search's own travel times is where exact timing looks first. */
  private requestFor({ vehicleType, stops }: Omit<DraftRoute, "cost">): RouteRequest {
    const vehicle = { ...this.rules.vehicles[vehicleType], countsDuration: true, estimatesExactly: false };
    const route = new Route(this.rules, vehicle);
    route.priceSequence(vehicle, stops);
    const hint = route.start < Infinity ? route.start : undefined;
    return { vehicleType, stops: [vehicle.origin, ...stops, vehicle.endDepot], start: "best", hint };
  }

  /** The last resort for a route that exact times find late: orders come off it, and go to `left`, until it is not. */
  private async withoutLateOrders(routes: Omit<DraftRoute, "cost">[], left: number[]): Promise<TimedRoute[]> {
    const timed = await this.time(routes);
    if (timed.every(isSound)) return timed;
    const route = new Route(this.rules, this.rules.vehicles[0]);
    const shortened = timed
      .filter((broken) => !isSound(broken))
      .map(({ vehicleType, timetable: { stops }, breaches }) => {
        const upToBreach = stops.slice(0, Math.max(1, breaches[0]?.position ?? stops.length) + 1);
        const order = upToBreach.findLast((stop) => stop >= this.day.depotCount) as number;
        left.push(order);
        route.priceSequence(
          this.rules.vehicles[vehicleType],
          stops.slice(1, -1).filter((stop) => stop !== order),
        );
        return route.toDraft();
      });
    return [
      ...timed.filter(isSound),
      ...(await this.withoutLateOrders(
        shortened.filter(({ stops }) => stops.length > 0),
        left,
      )),
    ];
  }

  /** Tries each order on its own in each vehicle type, exactly. If an idle vehicle can serve it, that joins `routes`. */
  private async serveAloneOrExplain(orders: number[], routes: TimedRoute[]): Promise<Map<number, Explanation>> {
    const { day } = this;
    const typesFor = (order: number): number[] =>
      [...day.vehicleTypes.keys()].filter((type) => day.vehicleTypes[type].trip?.aboard.includes(order) ?? true);
    const unfit = (order: number, type: number): Explanation | undefined => unfitness(day, day.stops[order], type);
    const trips = await this.time(
      orders.flatMap((order) =>
        typesFor(order)
          .filter((type) => !unfit(order, type))
          .map((vehicleType) => ({ vehicleType, stops: [order] })),
      ),
    );
    const spare = spareVehicles(this.instance, routes);
    const explanations = new Map<number, Explanation>();
    for (const order of orders.toSorted((a, b) => day.stops[b].priority - day.stops[a].priority || a - b)) {
      const own = trips.filter((trip) => trip.timetable.stops[1] === order);
      const idle = own.find((trip) => isSound(trip) && spare[trip.vehicleType] > 0);
      if (idle) {
        spare[idle.vehicleType]--;
        routes.push(idle);
      } else {
        explanations.set(
          order,
          nearest([
            ...typesFor(order).flatMap((type) => unfit(order, type) ?? []),
            ...own.map((trip) => explainTrip(day, trip)),
          ]),
        );
      }
    }
    return explanations;
  }
}

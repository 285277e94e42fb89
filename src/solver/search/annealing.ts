import { sum } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import { CrossExchange } from "../operators/cross-exchange.js";
import type { OperatorKit } from "../operators/operator.js";
import { Recreate } from "../operators/recreate.js";
import { Reversal } from "../operators/reversal.js";
import { Ruin } from "../operators/ruin.js";
import { fitVehicles } from "../operators/vehicle-fit.js";
import { type PooledRoutes, RoutePool } from "../recombination/route-pool.js";
import { compareDays, compareUnassigned, costOf, longestDayOf, type Solution, stopsFor } from "../solution.js";
import type { OperatorStatistics } from "../statistics.js";
import { IterationCounter } from "../stopping.js";
import { consolidationAt } from "./consolidation.js";
import { type Cooling, temperatureAt } from "./cooling.js";
import { OptionalRequests } from "./optional-requests.js";
import { OverloadControl, overloadPriceAt } from "./overload-control.js";
import { type StepInput, type StepOutput, setUp } from "./step.js";

export interface AnnealInput extends StepInput {
  cooling: Cooling;
  /** The stretch of the run that this step covers. By default it is the whole. */
  progress?: [from: number, to: number];
  /** What one more route costs on top, as a multiple of the temperature. Heat breaks routes up, and few join again. */
  routeCharge?: number;
  /** The routes of any solution that costs less than this are gathered for recombination. */
  gatherBelow?: number;
}

export interface AnnealOutput extends StepOutput {
  /** It may be overloaded, at the price of `penalty`. */
  current: Solution;
  penalty: number;
  /** Undefined if every solution on the way was overloaded. */
  best?: Solution;
  gathered: PooledRoutes;
}

/** Ruin and recreate under simulated annealing. */
export function anneal(input: AnnealInput): AnnealOutput {
  return new Annealing(input).run();
}

class Annealing {
  private readonly input: AnnealInput;
  // Inputs differ in shape, and V8 would recompile the loop for each. So what the loop reads of them is copied here.
  private readonly instance: Instance;
  private readonly gatherBelow: number;
  private readonly kit: OperatorKit;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  private readonly crossExchange: CrossExchange;
  private readonly reversal: Reversal;
  private readonly hasLongRoutes: boolean;
  private readonly overload: OverloadControl;
  private readonly optional: OptionalRequests | undefined;
  private readonly pool: RoutePool;
  /** By request: what its service is sure to cost, give or take. An optional one may earn its skip cost instead. */
  private readonly serviceCosts: Float64Array;
  private temperature: number = Number.NaN;
  private mayAddRoutes: boolean = true;
  /** Of the current solution, without the price of its overload. */
  private cost: number;
  private best: Solution | undefined;
  private bestCost: number;
  /** Where the work is shared: of the best solution. */
  private bestLongestDay: number;
  private isPushing: boolean = false;

  constructor(input: AnnealInput) {
    const { instance, params } = input;
    this.input = input;
    this.instance = instance;
    this.gatherBelow = input.gatherBelow ?? -Infinity;
    this.kit = setUp(input, overloadPriceAt(input.cooling, params, 0));
    this.ruin = new Ruin(this.kit);
    this.recreate = new Recreate(this.kit);
    this.crossExchange = new CrossExchange(this.kit);
    this.reversal = new Reversal(this.kit);
    this.hasLongRoutes =
      !instance.stops.hasShipments && this.kit.state.routes.some(({ size }) => size >= params.reversal.shortestRoute);
    this.overload = new OverloadControl(this.kit, input.cooling);
    this.pool = new RoutePool(instance);
    const perSecond =
      params.annealing.serviceShare * Math.min(...instance.vehicles.map(({ costPerSecond }) => costPerSecond));
    const { skipCost, hasOptional } = instance.requests;
    this.optional = hasOptional ? new OptionalRequests(this.kit) : undefined;
    this.serviceCosts = skipCost.map((earned, request) =>
      earned < Infinity
        ? -earned
        : perSecond * sum(stopsFor(instance, request).map((stop) => instance.stops.serviceSeconds[stop])),
    );
    const first = this.kit.state.toSolution();
    this.cost = costOf(first);
    this.best = this.kit.state.overloadedRoutes === 0 ? first : undefined;
    this.bestCost = this.best ? this.cost : Infinity;
    this.bestLongestDay = this.best ? longestDayOf(first) : Infinity;
  }

  run(): AnnealOutput {
    const counter = new IterationCounter(this.input.stopping);
    for (let progress = -1; counter.next(); this.iterate()) {
      if (counter.progress !== progress) this.advanceTo(counter.progress);
      progress = counter.progress;
    }
    const { best, pool, ruin, kit } = this;
    return {
      current: kit.state.toSolution(),
      penalty: kit.state.penalty(),
      best,
      gathered: pool.pack(),
      iterations: counter.iterations,
      statistics: {
        ...ruin.statistics,
        crossExchange: this.crossExchange.statistics,
        reversal: this.reversal.statistics,
      },
    };
  }

  private advanceTo(shareOfStep: number): void {
    const { cooling, params, progress: [from, to] = [0, 1], routeCharge = 0 } = this.input;
    const progress = from + shareOfStep * (to - from);
    this.temperature = temperatureAt(cooling, params, progress);
    const { state } = this.kit;
    const charge = state.context.routeCharge;
    charge.flat = routeCharge * this.temperature;
    charge.rising = consolidationAt(cooling, params, progress);
    charge.usualStops = state.requests.length / state.routeCount;
    this.mayAddRoutes = !this.instance.fewestVehicles && charge.rising === 0;
    this.overload.advanceTo(progress);
    this.isPushing = this.instance.sharesWork === true && this.kit.random.chance(params.sharing.pushRate);
    this.aimLengthCharge();
  }

  private aimLengthCharge(): void {
    const { state, params } = this.kit;
    const { longestDay = Infinity } = this.input;
    const { margin } = params.sharing;
    const weight = this.isPushing ? params.sharing.pushWeight : params.sharing.weight;
    state.context.lengthCharge?.aim(Math.min(longestDay, this.bestLongestDay), margin * this.temperature, weight);
  }

  private iterate(): void {
    const { random, params } = this.kit;
    if (random.chance(params.crossExchange.rate) && this.crossExchange.isDue()) this.tryMove(this.crossExchange);
    if (this.hasLongRoutes && random.chance(params.reversal.rate)) this.tryMove(this.reversal);
    this.tryRuin();
  }

  /** A move that takes no stop off its route. */
  private tryMove(move: CrossExchange | Reversal): void {
    const { state, params } = this.kit;
    const routesBefore = state.routeCount;
    const allowedChange = this.drawAllowedChange();
    const limit = allowedChange + params.annealing.giveUpMargin * this.temperature;
    if (!move.apply(this.overload.pickSeed(), limit)) return;
    const hasHope = state.routeCount < routesBefore || state.estimatedChange() + this.steeringChange() <= limit;
    if (hasHope && this.accept(routesBefore, false, allowedChange, move.statistics)) state.commit();
    else state.rollback();
  }

  private tryRuin(): void {
    const { state, random, params } = this.kit;
    const { retryRate, aroundWaitingRate } = params.annealing;
    // Room that comes from an overload elsewhere is no room for one more request.
    const retries = state.unassigned.length > 0 && state.overloadedRoutes === 0 && random.chance(retryRate);
    const seed = retries && random.chance(aroundWaitingRate) ? random.pick(state.unassigned) : this.overload.pickSeed();
    const allowedChange = this.drawAllowedChange();
    const routesBefore = state.routeCount;
    state.fleetLimit = retries || this.mayAddRoutes ? Infinity : routesBefore;
    const isRebuilt = this.rebuild(seed, retries, allowedChange);
    if (isRebuilt && this.accept(routesBefore, retries, allowedChange, this.ruin.latest)) state.commit();
    else state.rollback();
    this.overload.reweigh(seed);
  }

  /** How much worse the next change may be. */
  private drawAllowedChange(): number {
    return -this.temperature * Math.log(1 - this.kit.random.fraction());
  }

  /** What the tentative change adds to the prices that only steer the search. */
  private steeringChange(): number {
    return this.kit.state.penaltyChange() + this.kit.state.chargeChange();
  }

  /** Makes a tentative change. Returns false as soon as that is bound to be rejected. */
  private rebuild(seed: number, retries: boolean, allowedChange: number): boolean {
    const { state, random, params } = this.kit;
    const routesBefore = state.routeCount;
    const skipped = this.optional?.around(seed);
    const removal = this.ruin.around(seed);
    const { removed } = removal;
    if (skipped) removed.push(...skipped);
    if (retries) {
      state.unassigned = random.shuffle([...state.unassigned]);
      removed.push(...state.unassigned.splice(0, params.annealing.mostRetried));
    }
    this.recreate.prepare(removal);
    // Serving more, or with fewer vehicles, outranks any cost. So nothing is cut off then, and nothing is overloaded.
    const mayOutrank = retries || (this.instance.fewestVehicles && state.routeCount < routesBefore);
    const limit = mayOutrank ? Infinity : allowedChange + params.annealing.giveUpMargin * this.temperature;
    let service = 0;
    for (const request of removed) service += this.serviceCosts[request];
    for (const request of removed) {
      service -= this.serviceCosts[request];
      const change = state.estimatedChange() + this.steeringChange();
      // The requests still to come cost their service at least, unless that fills time in which a vehicle now waits.
      const cutoff = change === Infinity ? Infinity : limit - change - service + state.costOfWaiting();
      if (this.optional?.has(request)) {
        this.recreate.place(request, !mayOutrank, Math.min(cutoff, this.optional.cutoffFor(request)));
        continue;
      }
      if (this.recreate.place(request, !mayOutrank, cutoff)) continue;
      if (!retries) return false;
      state.unassigned.push(request);
    }
    return !this.optional || state.estimatedChange() + this.steeringChange() <= limit;
  }

  /** Gives the changed routes their best vehicles, evaluates them exactly, and returns whether to keep the change. */
  private accept(
    routesBefore: number,
    retries: boolean,
    allowedChange: number,
    statistics: OperatorStatistics,
  ): boolean {
    const { instance, gatherBelow } = this;
    const { state, params } = this.kit;
    if (params.fleet.fitsVehicles && state.context.vehicles.length > 1) fitVehicles(state);
    // A vehicle that is saved by overloading the others may never come back.
    if (state.overloadedRoutes > 0 && (retries || state.routeCount < routesBefore)) return false;
    const change = state.exactChange();
    if (change === Infinity) return false;
    const seenAt = this.cost + change + state.penalty();
    if (seenAt < gatherBelow) for (const slot of state.editedSlots) this.pool.add(state.routes[slot], seenAt);

    const added = state.routeCount - routesBefore;
    const served = retries ? compareUnassigned(instance, state.unassigned, state.committedUnassigned) : 0;
    const rank = served || (instance.fewestVehicles ? added : 0);
    if (rank > 0 || (rank === 0 && change + this.steeringChange() > allowedChange)) return false;
    const rounding = 1e-12 * Math.abs(this.cost);
    statistics.accepted++;
    if (rank < 0 || change < -rounding) statistics.improved++;
    this.cost += change;
    const longer = instance.sharesWork ? compareDays(state.longestDay(), this.bestLongestDay) : 0;
    if (
      state.overloadedRoutes === 0 &&
      (rank < 0 || longer < 0 || (longer === 0 && this.cost < this.bestCost - rounding))
    ) {
      this.best = state.toSolution();
      this.bestCost = this.cost;
      this.bestLongestDay = longestDayOf(this.best);
      this.aimLengthCharge();
    }
    return true;
  }
}

import type { Instance } from "../instance.js";
import type { OperatorKit } from "../operators/operator.js";
import { Recreate } from "../operators/recreate.js";
import { Ruin } from "../operators/ruin.js";
import { fitVehicles } from "../operators/vehicle-fit.js";
import { type PooledRoutes, RoutePool } from "../recombination/route-pool.js";
import { compareUnassigned, costOf, type Solution } from "../solution.js";
import { IterationCounter } from "../stopping.js";
import { type Cooling, temperatureAt } from "./cooling.js";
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
  private readonly instance: Instance;
  private readonly gatherBelow: number;
  private readonly kit: OperatorKit;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  private readonly overload: OverloadControl;
  private readonly pool: RoutePool;
  /** By request: what its service is sure to cost, give or take. */
  private readonly serviceCosts: Float64Array;
  private temperature: number = Number.NaN;
  private routeCharge: number = Number.NaN;
  /** Of the current solution, without the price of its overload. */
  private cost: number;
  private best: Solution | undefined;
  private bestCost: number;

  constructor(input: AnnealInput) {
    const { instance, params } = input;
    this.input = input;
    this.instance = instance;
    this.gatherBelow = input.gatherBelow ?? -Infinity;
    this.kit = setUp(input, overloadPriceAt(input.cooling, params, 0));
    this.ruin = new Ruin(this.kit);
    this.recreate = new Recreate(this.kit);
    this.overload = new OverloadControl(this.kit, input.cooling);
    this.pool = new RoutePool(instance);
    const perSecond =
      params.annealing.serviceShare * Math.min(...instance.vehicles.map(({ costPerSecond }) => costPerSecond));
    this.serviceCosts = new Float64Array(instance.requests.stop).map(
      (stop) => perSecond * instance.stops.serviceSeconds[stop],
    );
    const first = this.kit.state.toSolution();
    this.cost = costOf(first);
    this.best = this.kit.state.overloadedRoutes === 0 ? first : undefined;
    this.bestCost = this.best ? this.cost : Infinity;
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
      statistics: ruin.statistics,
    };
  }

  private advanceTo(shareOfStep: number): void {
    const { cooling, params, progress: [from, to] = [0, 1], routeCharge = 0 } = this.input;
    const progress = from + shareOfStep * (to - from);
    this.temperature = temperatureAt(cooling, params, progress);
    this.routeCharge = routeCharge * this.temperature;
    this.overload.advanceTo(progress);
  }

  private iterate(): void {
    const { state, random, params } = this.kit;
    const { retryRate, aroundWaitingRate } = params.annealing;
    // Room that comes from an overload elsewhere is no room for one more request.
    const retries = state.unassigned.length > 0 && state.overloadedRoutes === 0 && random.chance(retryRate);
    const seed = retries && random.chance(aroundWaitingRate) ? random.pick(state.unassigned) : this.overload.pickSeed();
    const allowedChange = -this.temperature * Math.log(1 - random.fraction());
    const routesBefore = state.routeCount;
    if (this.instance.fewestVehicles) state.fleetLimit = retries ? Infinity : routesBefore;
    if (this.rebuild(seed, retries, allowedChange) && this.accept(routesBefore, retries, allowedChange)) state.commit();
    else state.rollback();
    this.overload.reweigh(seed);
  }

  /** Makes a tentative change. Returns false as soon as that is bound to be rejected. */
  private rebuild(seed: number, retries: boolean, allowedChange: number): boolean {
    const { state, random, params } = this.kit;
    const routesBefore = state.routeCount;
    const removal = this.ruin.around(seed);
    const { removed } = removal;
    if (retries) {
      state.unassigned = random.shuffle([...state.unassigned]);
      removed.push(...state.unassigned.splice(0, params.annealing.mostRetried));
    }
    this.recreate.prepare(removal, this.routeCharge);
    // Serving more, or with fewer vehicles, outranks any cost. So nothing is cut off then, and nothing is overloaded.
    const mayOutrank = retries || (this.instance.fewestVehicles && state.routeCount < routesBefore);
    const limit = mayOutrank ? Infinity : allowedChange + params.annealing.giveUpMargin * this.temperature;
    let service = 0;
    for (const request of removed) service += this.serviceCosts[request];
    for (const request of removed) {
      service -= this.serviceCosts[request];
      const change =
        state.estimatedChange() + state.penaltyChange() + this.routeCharge * (state.routeCount - routesBefore);
      // The requests still to come cost their service at least, unless that fills time in which a vehicle now waits.
      const cutoff = change === Infinity ? Infinity : limit - change - service + state.costOfWaiting();
      if (this.recreate.place(request, !mayOutrank, cutoff)) continue;
      if (!retries) return false;
      state.unassigned.push(request);
    }
    if (params.fleet.fitsVehicles && state.context.vehicles.length > 1) fitVehicles(state);
    // A vehicle that is saved by overloading the others may never come back.
    return state.overloadedRoutes === 0 || !(retries || state.routeCount < routesBefore);
  }

  /** Evaluates the tentative change exactly, and returns whether to keep it. */
  private accept(routesBefore: number, retries: boolean, allowedChange: number): boolean {
    const { instance, gatherBelow } = this;
    const { state } = this.kit;
    const change = state.exactChange();
    if (change === Infinity) return false;
    const seenAt = this.cost + change + state.penalty();
    if (seenAt < gatherBelow) for (const slot of state.editedSlots) this.pool.add(state.routes[slot], seenAt);

    const added = state.routeCount - routesBefore;
    const served = retries ? compareUnassigned(instance, state.unassigned, state.committedUnassigned) : 0;
    const rank = served || (instance.fewestVehicles ? added : 0);
    if (rank > 0 || (rank === 0 && change + state.penaltyChange() + this.routeCharge * added > allowedChange))
      return false;
    const rounding = 1e-12 * Math.abs(this.cost);
    this.ruin.countAccepted(rank < 0 || change < -rounding);
    this.cost += change;
    if (state.overloadedRoutes === 0 && (rank < 0 || this.cost < this.bestCost - rounding)) {
      this.best = state.toSolution();
      this.bestCost = this.cost;
    }
    return true;
  }
}

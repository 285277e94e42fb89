import type { OperatorKit } from "../operators/operator.js";
import { Recreate } from "../operators/recreate.js";
import { Ruin } from "../operators/ruin.js";
import { fitVehicles } from "../operators/vehicle-fit.js";
import { type PooledRoutes, RoutePool } from "../recombination/route-pool.js";
import { compareUnassigned, costOf, type Solution } from "../solution.js";
import { IterationCounter } from "../stopping.js";
import { type StepInput, type StepOutput, setUp } from "./step.js";

export interface AnnealInput extends StepInput {
  /** In units of cost, at the start and at the end. A change that costs this much is accepted one time in e. */
  temperatures: [from: number, to: number];
  /** What a unit of overload costs at first. Left out, no route is ever overloaded. */
  overloadPrice?: number;
  leastPrice?: number;
  overloadedShare?: number;
  /** What one more route costs on top, as a multiple of the temperature. Heat breaks routes up, and few join again. */
  routeCharge?: number;
  /** The routes of any solution that costs less than this are gathered for recombination. */
  gatherBelow?: number;
}

export interface AnnealOutput extends StepOutput {
  /** It may be overloaded. */
  current: Solution;
  /** Undefined if every solution on the way was overloaded. */
  best?: Solution;
  overloadPrice: number;
  gathered: PooledRoutes;
}

/** How often the ruin is centred on a request that has no place yet, in an iteration that retries those. */
const AROUND_WAITING_RATE: number = 0.25;

/** Ruin and recreate under simulated annealing. */
export function anneal(input: AnnealInput): AnnealOutput {
  return new Annealing(input).run();
}

class Annealing {
  private readonly input: AnnealInput;
  private readonly kit: OperatorKit;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  private readonly pool: RoutePool;
  private routeCharge: number = 0;
  /** Of the current solution, without the price of its overload. */
  private cost: number;
  private best: Solution | undefined;
  private bestCost: number;

  constructor(input: AnnealInput) {
    this.input = input;
    this.kit = setUp(input, input.overloadPrice);
    this.ruin = new Ruin(this.kit);
    this.recreate = new Recreate(this.kit);
    this.pool = new RoutePool(input.instance);
    const first = this.kit.state.toSolution();
    this.best = this.kit.state.overloadedRoutes === 0 ? first : undefined;
    this.cost = costOf(first);
    this.bestCost = this.cost;
  }

  run(): AnnealOutput {
    const { state } = this.kit;
    const [hot, cold] = this.input.temperatures;
    const counter = new IterationCounter(this.input.stopping);
    while (counter.next()) {
      const before = this.cost;
      if (this.iterate(hot * (cold / hot) ** counter.progress)) {
        state.commit();
        this.ruin.countAccepted(this.cost < before - 1e-9 * Math.abs(before));
      } else state.rollback();
      this.adjustOverloadPrice();
    }
    return {
      current: state.toSolution(),
      best: this.best,
      overloadPrice: state.context.overloadPrice,
      gathered: this.pool.pack(),
      iterations: counter.iterations,
      statistics: this.ruin.statistics,
    };
  }

  private adjustOverloadPrice(): void {
    const { state, params } = this.kit;
    const { step, feasibleShare } = params.overload;
    const { context } = state;
    const isTooMuch = state.overloadedRoutes > (this.input.overloadedShare ?? 0) * state.routeCount;
    context.overloadPrice *= isTooMuch ? 1 + step * feasibleShare : 1 - step * (1 - feasibleShare);
    context.overloadPrice = Math.max(context.overloadPrice, this.input.leastPrice ?? 0);
  }

  /** Makes a tentative change and returns whether to keep it. */
  private iterate(temperature: number): boolean {
    const { instance, gatherBelow = -Infinity } = this.input;
    const { state, random, params } = this.kit;
    const routesBefore = state.routeCount;
    const allowedChange = -temperature * Math.log(1 - random.fraction());
    const retries = state.unassigned.length > 0 && random.chance(params.annealing.retryRate);
    if (instance.fewestVehicles) state.fleetLimit = retries ? Infinity : routesBefore;
    this.routeCharge = (this.input.routeCharge ?? 0) * temperature;
    if (!this.rebuild(retries, allowedChange + params.annealing.giveUpMargin * temperature)) return false;

    const change = state.exactChange();
    if (change === Infinity) return false;
    const penalty = state.penaltyChange();
    if (this.cost + change + penalty < gatherBelow) {
      for (const slot of state.editedSlots) this.pool.add(state.routes[slot], this.cost + change + state.penalty());
    }
    const added = state.routeCount - routesBefore;
    const rank =
      (retries ? compareUnassigned(instance, state.unassigned, state.committedUnassigned) : 0) ||
      (instance.fewestVehicles ? added : 0);
    if (rank > 0 || (rank === 0 && change + penalty + this.routeCharge * added > allowedChange)) return false;
    this.cost += change;
    if (rank < 0) this.bestCost = Infinity;
    if (state.overloadedRoutes === 0 && (!this.best || this.cost < this.bestCost - 1e-12 * Math.abs(this.cost))) {
      this.best = state.toSolution();
      this.bestCost = this.cost;
    }
    return true;
  }

  /** Returns false as soon as the result is bound to be rejected. */
  private rebuild(retries: boolean, giveUpAbove: number): boolean {
    const { state, random, params } = this.kit;
    const { context, routeCount: routesBefore, unassigned: waiting } = state;
    const { removed, preferredType } = this.ruin.around(
      random.pick(retries && random.chance(AROUND_WAITING_RATE) ? waiting : state.requests),
    );
    if (retries) {
      state.unassigned = random.shuffle([...waiting]);
      removed.push(...state.unassigned.splice(0, params.annealing.mostRetried));
    }
    this.recreate.prepare(removed, this.routeCharge, preferredType);
    // Serving more, or with fewer vehicles, outranks any cost, so it must not be bought with overload.
    const maySaveVehicle = context.instance.fewestVehicles && state.routeCount < routesBefore;
    const mayOutrank = retries || maySaveVehicle;
    for (const request of removed) {
      if (!this.recreate.place(request, !mayOutrank)) {
        if (!retries) return false;
        state.unassigned.push(request);
      }
      const change =
        state.estimatedChange() + state.penaltyChange() + this.routeCharge * (state.routeCount - routesBefore);
      if (change > giveUpAbove && change < Infinity && !mayOutrank) return false;
    }
    if (context.vehicles.length > 1 && random.chance(params.insertion.fitRate)) fitVehicles(state);
    const outranks = state.unassigned.length < waiting.length || (maySaveVehicle && state.routeCount < routesBefore);
    return !(outranks || retries) || state.penaltyChange() <= 0;
  }
}

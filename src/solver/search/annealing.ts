import { type PooledRoutes, RoutePool } from "../recombination/route-pool.js";
import { compareUnassigned, costOf, type Solution } from "../solution.js";
import { IterationCounter } from "../stopping.js";
import { type SearchKit, type StepInput, setUp } from "./step.js";

export interface AnnealInput extends StepInput {
  /** In units of cost, at the start and at the end. A change that costs this much is accepted one time in e. */
  temperatures: [from: number, to: number];
  /** What one more route costs on top, as a multiple of the temperature. Heat breaks routes up, and few join again. */
  routeCharge?: number;
  /** The routes of any state that costs less than this are gathered for recombination. */
  gatherBelow: number;
}

export interface AnnealOutput {
  current: Solution;
  best: Solution;
  gathered: PooledRoutes;
  iterations: number;
}

/** So many requests that fit nowhere get another chance in each iteration; more would starve the rest of the search. */
const MOST_RETRIED: number = 5;
/** An iteration is given up once its estimate exceeds what could be accepted by this many temperatures. */
const GIVE_UP_MARGIN: number = 1;

/** Ruin and recreate under simulated annealing. */
export function anneal(input: AnnealInput): AnnealOutput {
  return new Annealing(input).run();
}

class Annealing {
  private readonly input: AnnealInput;
  private readonly kit: SearchKit;
  private readonly pool: RoutePool;
  private readonly removed: number[] = [];
  private routeCharge: number = 0;
  private cost: number;
  private best: Solution;
  private bestCost: number;

  constructor(input: AnnealInput) {
    this.input = input;
    this.kit = setUp(input);
    this.pool = new RoutePool(input.instance);
    this.best = this.kit.state.toSolution();
    this.cost = costOf(this.best);
    this.bestCost = this.cost;
  }

  run(): AnnealOutput {
    const { state } = this.kit;
    const [hot, cold] = this.input.temperatures;
    const counter = new IterationCounter(this.input.stopping);
    while (counter.next()) {
      if (this.iterate(hot * (cold / hot) ** counter.progress)) state.commit();
      else state.rollback();
    }
    return { current: state.toSolution(), best: this.best, gathered: this.pool.pack(), iterations: counter.iterations };
  }

  /** Makes a tentative change and returns whether to keep it. */
  private iterate(temperature: number): boolean {
    const { instance, gatherBelow } = this.input;
    const { state, random } = this.kit;
    const routesBefore = state.routeCount;
    const allowedChange = -temperature * Math.log(1 - random.fraction());
    const isComplete = state.unassigned.length === 0;
    if (instance.fewestVehicles) state.fleetLimit = isComplete ? routesBefore : Infinity;
    this.routeCharge = (this.input.routeCharge ?? 0) * temperature;
    if (!this.rebuild(isComplete ? allowedChange + GIVE_UP_MARGIN * temperature : Infinity)) return false;

    const change = state.exactChange();
    if (change === Infinity) return false;
    if (this.cost + change < gatherBelow) {
      for (const slot of state.editedSlots) this.pool.add(state.routes[slot], this.cost + change);
    }
    const rank =
      compareUnassigned(instance, state.unassigned, state.committedUnassigned) ||
      (instance.fewestVehicles ? state.routeCount - routesBefore : 0);
    if (rank > 0 || (rank === 0 && change + this.routeCharge * (state.routeCount - routesBefore) > allowedChange))
      return false;
    this.cost += change;
    if (rank < 0 || this.cost < this.bestCost * (1 - 1e-12)) {
      this.best = state.toSolution();
      this.bestCost = this.cost;
    }
    return true;
  }

  /** Returns false as soon as the result is bound to be rejected. */
  private rebuild(giveUpAbove: number): boolean {
    const { removed } = this;
    const { state, ruin, recreate, random } = this.kit;
    const waiting = state.unassigned;
    const routesBefore = state.routeCount;
    removed.length = 0;
    ruin.around(random.pick(waiting.length > 0 && random.chance(0.25) ? waiting : state.requests), removed);
    if (waiting.length > 0) {
      state.unassigned = random.shuffle([...waiting]);
      removed.push(...state.unassigned.splice(0, MOST_RETRIED));
    }
    recreate.prepare(removed, this.routeCharge);
    const maySaveVehicle = this.input.instance.fewestVehicles && state.routeCount < routesBefore;
    for (const request of removed) {
      if (!recreate.place(request)) {
        if (waiting.length === 0) return false;
        state.unassigned.push(request);
      }
      const change = state.estimatedChange() + this.routeCharge * (state.routeCount - routesBefore);
      if (change > giveUpAbove && change < Infinity && !maySaveVehicle) return false;
    }
    return true;
  }
}

import { Pace } from "../allowance.js";
import { compareUnassigned, costOf, type Draft } from "../draft.js";
import { type PooledRoutes, RoutePool } from "./route-pool.js";
import { type StepInput, setUp, type Workbench } from "./step.js";

export interface AnnealInput extends StepInput {
  /** In units of cost, at the start and at the end. A change that costs this much is accepted one time in e. */
  temperatures: [from: number, to: number];
  /** What one more route costs on top, as a multiple of the temperature. Heat breaks routes up, and few join again. */
  routeCharge?: number;
  /** The routes of any solution that costs less than this are gathered for recombination. */
  gatherBelow: number;
}

export interface AnnealOutput {
  current: Draft;
  best: Draft;
  gathered: PooledRoutes;
  iterations: number;
}

/** So many orders that fit nowhere get another chance in each iteration; more would starve the rest of the search. */
const MOST_RETRIED: number = 5;
/** An iteration is given up once its estimate exceeds what could be accepted by this many temperatures. */
const GIVE_UP_MARGIN: number = 1;

/** Ruin and recreate under simulated annealing. */
export function anneal(input: AnnealInput): AnnealOutput {
  return new Annealing(input).run();
}

class Annealing {
  private readonly input: AnnealInput;
  private readonly bench: Workbench;
  private readonly pool: RoutePool;
  private readonly removed: number[] = [];
  private routeCharge: number = 0;
  private cost: number;
  private best: Draft;
  private bestCost: number;

  constructor(input: AnnealInput) {
    this.input = input;
    this.bench = setUp(input);
    this.pool = new RoutePool(input.instance);
    this.best = this.bench.solution.toDraft();
    this.cost = costOf(this.best);
    this.bestCost = this.cost;
  }

  run(): AnnealOutput {
    const { solution } = this.bench;
    const [hot, cold] = this.input.temperatures;
    const pace = new Pace(this.input.allowance);
    while (pace.next()) {
      if (this.iterate(hot * (cold / hot) ** pace.progress)) solution.commit();
      else solution.rollback();
    }
    return { current: solution.toDraft(), best: this.best, gathered: this.pool.pack(), iterations: pace.iterations };
  }

  /** Makes a tentative change and returns whether to keep it. */
  private iterate(temperature: number): boolean {
    const { instance, gatherBelow } = this.input;
    const { solution, random } = this.bench;
    const routesBefore = solution.routeCount;
    const allowedChange = -temperature * Math.log(1 - random.fraction());
    const isComplete = solution.unassigned.length === 0;
    if (instance.fewestVehicles) solution.fleetLimit = isComplete ? routesBefore : Infinity;
    this.routeCharge = (this.input.routeCharge ?? 0) * temperature;
    if (!this.rebuild(isComplete ? allowedChange + GIVE_UP_MARGIN * temperature : Infinity)) return false;

    const change = solution.exactChange();
    if (change === Infinity) return false;
    if (this.cost + change < gatherBelow) {
      for (const slot of solution.editedSlots) this.pool.add(solution.routes[slot], this.cost + change);
    }
    const rank =
      compareUnassigned(instance, solution.unassigned, solution.committedUnassigned) ||
      (instance.fewestVehicles ? solution.routeCount - routesBefore : 0);
    if (rank > 0 || (rank === 0 && change + this.routeCharge * (solution.routeCount - routesBefore) > allowedChange))
      return false;
    this.cost += change;
    if (rank < 0 || this.cost < this.bestCost * (1 - 1e-12)) {
      this.best = solution.toDraft();
      this.bestCost = this.cost;
    }
    return true;
  }

  /** Returns false as soon as the result is bound to be rejected. */
  private rebuild(giveUpAbove: number): boolean {
    const { removed } = this;
    const { solution, ruin, recreate, random } = this.bench;
    const waiting = solution.unassigned;
    const routesBefore = solution.routeCount;
    removed.length = 0;
    ruin.around(random.pick(waiting.length > 0 && random.chance(0.25) ? waiting : solution.orders), removed);
    if (waiting.length > 0) {
      solution.unassigned = random.shuffle([...waiting]);
      removed.push(...solution.unassigned.splice(0, MOST_RETRIED));
    }
    recreate.prepare(removed, this.routeCharge);
    const maySaveVehicle = this.input.instance.fewestVehicles && solution.routeCount < routesBefore;
    for (const order of removed) {
      if (!recreate.place(order)) {
        if (waiting.length === 0) return false;
        solution.unassigned.push(order);
      }
      const change = solution.estimatedChange() + this.routeCharge * (solution.routeCount - routesBefore);
      if (change > giveUpAbove && change < Infinity && !maySaveVehicle) return false;
    }
    return true;
  }
}

import type { Plan } from "../../model/plan.js";
import type { Instance } from "../../solver/index.js";
import { compareSolutions, type Solution } from "../../solver/index.js";
import { now } from "../../util/clock.js";
import type { PlanBuilder } from "./plan-builder.js";

const LEAST_PAUSE_MILLISECONDS: number = 1000;
/** The pause after a plan, as a multiple of the time that it took: the rest of the threads' time is the search's. */
const PAUSE_FACTOR: number = 15;
/** The first plan is soon bettered by far. */
const FIRST_PAUSE_FACTOR: number = 5;

/** Gives some of a running search's solutions their exact times, so that there is a plan to look at early. */
export class InterimPlans {
  private readonly instance: Instance;
  private readonly builder: PlanBuilder;
  private readonly onPlan: (plan: Plan) => void;
  private readonly notAfter: number;
  private shown: Solution | undefined;
  private notBefore: number = 0;
  private underWay: Promise<void> = Promise.resolve();
  private failure: { error: unknown } | undefined;

  /** After the moment `notAfter`, a plan would take most of the time that the search has left. */
  constructor(instance: Instance, builder: PlanBuilder, onPlan: (plan: Plan) => void, notAfter: number) {
    this.notAfter = notAfter;
    this.instance = instance;
    this.builder = builder;
    this.onPlan = onPlan;
  }

  offer(solution: Solution): void {
    if (now() < this.notBefore || now() > this.notAfter) return;
    if (this.shown && compareSolutions(this.instance, solution, this.shown) >= 0) return;
    const pauseFactor = this.shown ? PAUSE_FACTOR : FIRST_PAUSE_FACTOR;
    this.shown = solution;
    this.notBefore = Infinity;
    this.underWay = this.show(solution, pauseFactor).catch((error: unknown) => {
      this.failure = { error };
    });
  }

  /** Waits for a plan that is under way, so that none follows the final one. */
  async close(): Promise<void> {
    await this.underWay;
    if (this.failure) throw this.failure.error;
  }

  /** The listener always gets a plan, if only the final one. */
  finishWith(plan: Plan): void {
    if (!this.shown) this.onPlan(plan);
  }

  private async show(solution: Solution, pauseFactor: number): Promise<void> {
    const startedAt = now();
    this.onPlan(await this.builder.timeAndWrite(solution));
    this.notBefore = now() + Math.max(LEAST_PAUSE_MILLISECONDS, pauseFactor * (now() - startedAt));
  }
}

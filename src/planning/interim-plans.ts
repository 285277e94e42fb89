import type { Plan } from "../model/plan.js";
import { now } from "../solver/allowance.js";
import { compareDrafts, type Draft } from "../solver/draft.js";
import type { Instance } from "../solver/instance.js";
import type { PlanMaker } from "./plan-maker.js";

const LEAST_PAUSE_MILLISECONDS: number = 1000;
/** The pause after a plan, as a multiple of the time that it took: the rest of the threads' time is the search's. */
const PAUSE_FACTOR: number = 15;

/** Gives some of a running search's drafts their exact times, so that there is a plan to look at early. */
export class InterimPlans {
  private readonly instance: Instance;
  private readonly maker: PlanMaker;
  private readonly onPlan: (plan: Plan) => void;
  private shown: Draft | undefined;
  private notBefore: number = 0;
  private underWay: Promise<void> = Promise.resolve();
  private failure: { error: unknown } | undefined;

  constructor(instance: Instance, maker: PlanMaker, onPlan: (plan: Plan) => void) {
    this.instance = instance;
    this.maker = maker;
    this.onPlan = onPlan;
  }

  offer(draft: Draft): void {
    if (now() < this.notBefore || (this.shown && compareDrafts(this.instance, draft, this.shown) >= 0)) return;
    this.shown = draft;
    this.notBefore = Infinity;
    this.underWay = this.show(draft).catch((error: unknown) => {
      this.failure = { error };
    });
  }

  /** Waits for a plan that is under way, so that none follows the final one. */
  async close(): Promise<void> {
    await this.underWay;
    if (this.failure) throw this.failure.error;
  }

  private async show(draft: Draft): Promise<void> {
    const startedAt = now();
    this.onPlan(await this.maker.planOf(draft));
    this.notBefore = now() + Math.max(LEAST_PAUSE_MILLISECONDS, PAUSE_FACTOR * (now() - startedAt));
  }
}

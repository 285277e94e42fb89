import { now } from "../../util/clock.js";
import type { SearchTask } from "../search-task.js";
import type { Solution } from "../solution.js";

/** Shares the limits of one task out among searches that follow each other. */
export class Stages {
  private readonly task: SearchTask;
  private spent: number = 0;

  constructor(task: SearchTask) {
    this.task = task;
  }

  /** The task for a search that takes this share of what is left. `shown` gives what to report for its best solution. */
  next(share: number, shown: (best: Solution) => Solution = (best) => best): SearchTask {
    const { task, spent } = this;
    const { iterations, deadline } = task.stopping;
    return {
      ...task,
      stopping: {
        ...task.stopping,
        iterations: Math.floor(share * Math.max(0, iterations - spent)),
        deadline: now() + share * (deadline - now()),
      },
      report: (best, own) => {
        this.spent = spent + own;
        task.report(shown(best), this.spent);
      },
    };
  }
}

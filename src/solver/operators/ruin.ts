import type { SolverParams } from "../params.js";
import { noStatistics, type OperatorStatistics, type Statistics } from "../statistics.js";
import type { Operator, OperatorKit, Removal } from "./operator.js";
import { RELOAD_MOVE } from "./reload-move.js";
import { ROUTE_MERGE } from "./route-merge.js";
import { ROUTE_REMOVAL } from "./route-removal.js";
import { ROUTE_SPLIT } from "./route-split.js";
import { removeStrings } from "./string-removal.js";
import { TAIL_EXCHANGE } from "./tail-exchange.js";
import { VEHICLE_CHANGE } from "./vehicle-change.js";
import { VEHICLE_SWAP } from "./vehicle-swap.js";

type OperatorName = keyof SolverParams["operators"];

const OPERATORS: Record<OperatorName, Operator> = {
  tailExchange: TAIL_EXCHANGE,
  routeSplit: ROUTE_SPLIT,
  routeRemoval: ROUTE_REMOVAL,
  routeMerge: ROUTE_MERGE,
  vehicleChange: VEHICLE_CHANGE,
  vehicleSwap: VEHICLE_SWAP,
  reloadMove: RELOAD_MOVE,
};

/** Removes strings around a request. Their gaps leave slack, so that is the best moment for one of the operators too. */
export class Ruin {
  /** `strings` counts the iterations without an operator. */
  readonly statistics: Statistics = { strings: noStatistics() };
  /** Those of the latest ruin, where the caller counts whether its change was kept. */
  latest: OperatorStatistics = this.statistics.strings;
  private readonly kit: OperatorKit;
  private readonly choices: { operator: Operator; rate: number; statistics: OperatorStatistics }[] = [];

  constructor(kit: OperatorKit) {
    this.kit = kit;
    for (const [name, operator] of Object.entries(OPERATORS)) {
      if (!operator.suits(kit.state.context)) continue;
      this.statistics[name] = noStatistics();
      this.choices.push({
        operator,
        rate: kit.params.operators[name as OperatorName],
        statistics: this.statistics[name],
      });
    }
  }

  around(seed: number): Removal {
    const removal: Removal = { seed, removed: [], gaps: [], preferredType: undefined };
    removeStrings(this.kit, removal);
    this.latest = this.statistics.strings;
    if (removal.gaps.length > 0) this.applyOperator(removal);
    if (this.latest === this.statistics.strings) this.latest.drawn++;
    this.latest.applied++;
    return removal;
  }

  private applyOperator(removal: Removal): void {
    let draw = this.kit.random.fraction();
    for (const { operator, rate, statistics } of this.choices) {
      draw -= rate;
      if (draw >= 0) continue;
      statistics.drawn++;
      if (operator.apply(this.kit, removal)) this.latest = statistics;
      return;
    }
  }
}

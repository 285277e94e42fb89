import type { Operator, OperatorKit, Removal } from "./operator.js";
import { RouteSplit } from "./route-split.js";
import { StringRemoval } from "./string-removal.js";
import { TailExchange } from "./tail-exchange.js";
import { VehicleChange } from "./vehicle-change.js";

export class Ruin {
  private readonly kit: OperatorKit;
  private readonly strings: Operator;
  private readonly others: [Operator, number][];

  constructor(kit: OperatorKit) {
    const rates = kit.params.operators;
    this.kit = kit;
    this.strings = new StringRemoval(kit);
    this.others = [
      [new TailExchange(kit), rates.tailExchange],
      [new RouteSplit(kit), rates.routeSplit],
      [new VehicleChange(kit), rates.vehicleChange],
    ];
  }

  around(seed: number, removed: number[]): void {
    const removal: Removal = { seed, removed, gaps: [] };
    if (!this.strings.apply(removal)) return;
    this.others
      .find(([operator, rate]) => operator.isApplicable(removal) && this.kit.random.chance(rate))?.[0]
      .apply(removal);
  }
}

/** How one operator has fared, in iterations. */
export interface OperatorStatistics {
  drawn: number;
  /** It changed something, the change was kept, and the change lowered the cost. */
  applied: number;
  accepted: number;
  improved: number;
}

/** By the operator's name. */
export type Statistics = Record<string, OperatorStatistics>;

export function noStatistics(): OperatorStatistics {
  return { drawn: 0, applied: 0, accepted: 0, improved: 0 };
}

export function addStatistics(total: Statistics, more: Statistics): void {
  for (const [name, counts] of Object.entries(more)) {
    total[name] ??= noStatistics();
    for (const key of Object.keys(counts) as (keyof OperatorStatistics)[]) total[name][key] += counts[key];
  }
}

export const DEFAULT_PARAMS = {
  operators: { tailExchange: 0.3, routeSplit: 0.02, vehicleChange: 0.1 },
  strings: { meanRemoved: 7, longest: 8, splitRate: 0.5, splitDepth: 0.1, inTimeRate: 0.5 },
  insertion: { blinkRate: 0.01, trials: 4, neighboursTried: 20, ignoreWaitRate: 0.3, fullWaitRate: 0.3 },
};
export type SolverParams = typeof DEFAULT_PARAMS;

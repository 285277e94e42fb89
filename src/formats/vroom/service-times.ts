/**
 * Chooses when the steps of a given route start, so that they miss their windows by the fewest seconds in all. Among such
 * times it takes those of the shortest route, and then the earliest.
 *
 * A step's delay is how much later it starts than it would on a route that left at 0 and never waited. Delays can only
 * grow along a route. At the best times each is one that makes some step meet the edge of a window, so few need trying.
 */
import { InputError } from "../../model/errors.js";
import type { Span } from "../../model/time.js";

export interface StepToTime {
  isBreak: boolean;
  /** The drive from the last step that is no break. A break may be taken anywhere along it. */
  travel: number;
  work: number;
  windows: Span[];
  /** It must start within these. */
  bounds: Span;
}

/** What a second of the route's duration weighs against one outside a window. */
const DURATION_WEIGHT: number = 2 ** -16;
const MOST_WORK: number = 5e7;

/** A step that is no break, with the breaks before it. Each has when it would start without delay. */
interface Stage {
  breaks: Timed[];
  step: Timed;
}
type Timed = StepToTime & { offset: number };

/** The first and the last step are no breaks. Undefined if the bounds leave no times at all. */
export function chooseServiceTimes(steps: StepToTime[]): number[] | undefined {
  const stages = stagesOf(steps);
  const delays = delaysWorthTrying(stages);
  const work = delays.length * (stages.length + delays.length * steps.filter(({ isBreak }) => isBreak).length);
  if (work > MOST_WORK)
    throw new InputError(`A route of ${steps.length} steps has too many windows for plan mode. Split it`);

  let costs = delays.map((delay) => costAt(stages[0].step, delay) - DURATION_WEIGHT * delay);
  const choices = stages.slice(1).map((stage) => {
    const chosen = new Int32Array(delays.length);
    /** The earlier delays that cost less than all before them. No other is worth going on from. */
    const leaders: number[] = [];
    costs = delays.map((delay, at) => {
      if (leaders.length === 0 || costs[at] < costs[leaders[leaders.length - 1]]) leaders.push(at);
      let best = Infinity;
      for (const before of stage.breaks.length > 0 ? leaders : leaders.slice(-1)) {
        const cost = costs[before] + timeBreaks(stage.breaks, delays[before], delay + stage.step.travel).cost;
        if (cost < best) [best, chosen[at]] = [cost, before];
      }
      return best + costAt(stage.step, delay);
    });
    return chosen;
  });

  const totals = costs.map((cost, at) => cost + DURATION_WEIGHT * delays[at]);
  let at = totals.reduce((best, total, index) => (total < totals[best] ? index : best), 0);
  if (totals[at] === Infinity) return undefined;
  const starts: number[] = [];
  for (let stage = stages.length - 1; stage > 0; stage--) {
    const { step, breaks } = stages[stage];
    const before = choices[stage - 1][at];
    starts.unshift(...timeBreaks(breaks, delays[before], delays[at] + step.travel).starts, step.offset + delays[at]);
    at = before;
  }
  return [delays[at], ...starts];
}

function stagesOf(steps: StepToTime[]): Stage[] {
  const stages: Stage[] = [];
  let breaks: Timed[] = [];
  let time = 0;
  for (const step of steps) {
    const timed = { ...step, offset: time + step.travel };
    time = timed.offset + step.work;
    if (step.isBreak) breaks.push(timed);
    else {
      stages.push({ breaks, step: timed });
      breaks = [];
    }
  }
  return stages;
}

function edgesOf({ windows, bounds, offset }: Timed): number[] {
  return [...windows.flat(), ...bounds].filter(Number.isFinite).map((edge) => edge - offset);
}

/** Ascending. A break at the edge of its window may lie at either end of its leg. */
function delaysWorthTrying(stages: Stage[]): number[] {
  const all = stages.flatMap(({ step, breaks }) => [
    ...edgesOf(step),
    ...breaks.flatMap(edgesOf).flatMap((delay) => [delay, delay - step.travel]),
  ]);
  return [...new Set([0, ...all])].filter((delay) => delay >= 0).sort((a, b) => a - b);
}

function costAt({ windows, bounds: [from, until], offset }: Timed, delay: number): number {
  // Compared as delays, since those are what the edges were turned into, to the last bit.
  if (delay < from - offset || delay > until - offset) return Infinity;
  return windows.reduce(
    (least, [opens, closes]) => Math.min(least, Math.max(0, opens - offset - delay, delay - (closes - offset))),
    Infinity,
  );
}

/** The best starts of the breaks on one leg, whose delays must lie between these two. */
function timeBreaks(breaks: Timed[], least: number, most: number): { cost: number; starts: number[] } {
  if (breaks.length === 0) return { cost: 0, starts: [] };
  const delays = [
    least,
    ...breaks
      .flatMap(edgesOf)
      .filter((delay) => least < delay && delay < most)
      .sort((a, b) => a - b),
    most,
  ];
  let best = delays.map(() => ({ cost: 0, starts: [] as number[] }));
  for (const pause of breaks) {
    let leader = { cost: Infinity, starts: [] as number[] };
    best = best.map(({ cost, starts }, at) => {
      const own = cost + costAt(pause, delays[at]);
      if (own < leader.cost) leader = { cost: own, starts: [...starts, pause.offset + delays[at]] };
      return leader;
    });
  }
  return best[best.length - 1];
}

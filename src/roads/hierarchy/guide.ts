import type { Driving } from "../driving.js";
import type { Gate } from "../place.js";
import type { Hierarchy } from "./hierarchy.js";
import type { Metric } from "./metric.js";
import { Potential } from "./potential.js";
import { boundingStateAt, FREE_FLOW, leastSeconds, type TrafficStates } from "./traffic-states.js";

/** What makes paths faster to find, not different: a hierarchy with a metric for each state of the traffic. It is plain data. */
export interface Guide extends TrafficStates {
  hierarchy: Hierarchy;
  /** By state, for a speed factor of 1. States with the same speeds have the same one. */
  metrics: Metric[];
  /** For a vehicle that pays for distance: what each arc costs it in free flow. */
  prices?: Metric;
}

/** Sums in single precision may come out too high by less than this share. */
export const ROUND_DOWN: number = 1 - 1e-5;

/** A lower bound on the seconds between any junction and the goal of one search, from any moment (Werner and Zeitz, 2022). */
export class TimeBound {
  private readonly guide: Guide;
  private readonly driving: Driving;
  /** The states that this search consults, each with a potential. More potentials are kept for later searches. */
  private readonly states: number[] = [];
  private readonly potentials: Potential[] = [];
  private readonly scale: number;
  private sign: number = 1;

  constructor(guide: Guide, driving: Driving) {
    this.guide = guide;
    this.driving = driving;
    this.scale = ROUND_DOWN / driving.speedFactor;
  }

  /**
   * For a search that leaves `start` at `time`: forward in time if `sign` is 1, and backward if it is -1. It consults
   * the traffic at that moment and, unless the trip is over before that changes, free flow and the traffic at its end.
   */
  aim(start: number, goals: Gate[], time: number, sign: number): void {
    const { guide } = this;
    this.sign = sign;
    this.states.length = 0;
    const first = boundingStateAt(guide, time);
    this.consult(first, goals);
    const seconds = this.scale * this.potentials[0].weightLeft(start);
    const last = boundingStateAt(guide, time + sign * seconds);
    if (last !== first) for (const state of [FREE_FLOW, last]) this.consult(state, goals);
  }

  /** Infinity if no road leads from this junction to the goal. */
  secondsLeft(junction: number, time: number): number {
    const { guide, states, potentials, scale, sign } = this;
    let bound = 0;
    for (let at = 0; at < states.length; at++) {
      const seconds = leastSeconds(guide, states[at], scale * potentials[at].weightLeft(junction), time, sign);
      if (seconds > bound) bound = seconds;
    }
    return bound;
  }

  private consult(state: number, goals: Gate[]): void {
    const { states, potentials } = this;
    const { hierarchy, metrics } = this.guide;
    if (states.some((known) => metrics[known] === metrics[state])) return;
    potentials[states.length] ??= new Potential(hierarchy, this.driving.graph);
    potentials[states.length].aim(metrics[state], goals, this.sign > 0);
    states.push(state);
  }
}

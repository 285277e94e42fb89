import type { Span } from "../../model/time.js";
import { range } from "../../util/arrays.js";
import { farthestPoints } from "../../util/farthest-point-sampling.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import type { Driving } from "../driving.js";
import { SpeedClasses } from "../speed-classes.js";

export const STEP_SECONDS: number = 900;
/** The state in which each arc has the highest speed of its week. */
export const FREE_FLOW: number = 0;

/**
 * A span of time as a few states of the traffic, such as off-peak and each rush hour. Every step of the span belongs to one,
 * and a state gives each arc the highest speed of its steps. Closures play no part.
 */
export interface TrafficStates {
  /** When the first step begins. */
  from: number;
  /** By step. */
  stateAt: Uint8Array;
  /** By state, then by step: how many times as fast as in that state any arc can then be. The last value is for all other times. */
  paces: Float64Array[];
  /** Where live speeds hold: any arc may then be as fast as in free flow, whatever the state. */
  unknown?: Span;
}

const MOST_STATES: number = 6;
const ARCS_COMPARED: number = 1000;

/** Also returns the seconds of every arc in each state. */
export function findTrafficStates(driving: Driving, span: Span): TrafficStates & { arcSeconds: Float32Array[] } {
  const { arcMeters } = driving.graph;
  const classes = new SpeedClasses(driving);
  const classOf = new Int32Array(arcMeters.length);
  for (let arc = 0; arc < classOf.length; arc++) classOf[arc] = classes.classOf(arc);
  const stateAt = groupSteps(driving, span);
  const states = range(0, Math.max(...stateAt) + 1);
  const speeds = states.map(() => new Float64Array(classes.arcs.length));
  const paces = states.map(() => sharedArray(Float64Array, stateAt.length + 1));
  for (const [own, arc] of classes.arcs.entries()) {
    const bySteps = highestSpeeds(driving, arc, span);
    speeds[FREE_FLOW][own] = bySteps[stateAt.length];
    for (let step = 0; step < stateAt.length; step++)
      speeds[stateAt[step]][own] = Math.max(speeds[stateAt[step]][own], bySteps[step]);
    for (const state of states) {
      const [pace, speed] = [paces[state], speeds[state][own]];
      for (let step = 0; step < pace.length; step++) pace[step] = Math.max(pace[step], bySteps[step] / speed);
    }
  }
  const arcSeconds = speeds.map((byClass) => {
    const seconds = sharedArray(Float32Array, arcMeters.length);
    for (let arc = 0; arc < seconds.length; arc++) seconds[arc] = arcMeters[arc] / byClass[classOf[arc]];
    return seconds;
  });
  return { from: span[0], stateAt: sharedCopy(Uint8Array, stateAt), paces, arcSeconds };
}

/** By step: its state. Steps are alike if a sample of the arcs whose speed changes take about as long. */
function groupSteps(driving: Driving, span: Span): number[] {
  const { arcMeters } = driving.graph;
  const varying: number[] = [];
  for (let arc = 0; arc < arcMeters.length; arc++) if (driving.profileOf(arc) !== 0) varying.push(arc);
  const stride = Math.ceil(varying.length / ARCS_COMPARED);
  const arcs = varying.filter((_, at) => at % stride === 0);
  const speeds = arcs.map((arc) => highestSpeeds(driving, arc, span));
  const seconds = range(0, stepsIn(span)).map((step) => arcs.map((arc, at) => arcMeters[arc] / speeds[at][step]));
  return farthestPoints(seconds, MOST_STATES).nearest.map((group) => FREE_FLOW + 1 + group);
}

/** An arc's highest speed in each step, and last that of its week. */
function highestSpeeds(driving: Driving, arc: number, span: Span): Float64Array {
  const [from] = span;
  const steps = stepsIn(span);
  const speeds = new Float64Array(steps + 1);
  for (let time = from; time < from + steps * STEP_SECONDS; ) {
    const speed = driving.speedAt(arc, time);
    const until = driving.nextBorder(arc, time);
    const end = Math.min(steps, Math.ceil((until - from) / STEP_SECONDS));
    for (let step = Math.floor((time - from) / STEP_SECONDS); step < end; step++)
      speeds[step] = Math.max(speeds[step], speed);
    time = until;
  }
  speeds[steps] = driving.topSpeedOn(arc);
  return speeds;
}

function stepsIn([from, until]: Span): number {
  return Math.ceil((until - from) / STEP_SECONDS);
}

export function withUnknownTraffic(
  { from, paces }: TrafficStates,
  unknown: Span,
): Pick<TrafficStates, "paces" | "unknown"> {
  const isUnknown = (step: number): boolean =>
    from + step * STEP_SECONDS < unknown[1] && from + (step + 1) * STEP_SECONDS > unknown[0];
  return {
    unknown,
    paces: paces.map((byStep) => byStep.map((pace, step) => (isUnknown(step) ? byStep[byStep.length - 1] : pace))),
  };
}

/** The state whose bounds are the best at a moment. */
export function boundingStateAt(states: TrafficStates, time: number): number {
  const { unknown } = states;
  return unknown && unknown[0] <= time && time < unknown[1] ? FREE_FLOW : stateAtMoment(states, time);
}

export function stateAtMoment({ from, stateAt }: TrafficStates, time: number): number {
  return stateAt[Math.floor((time - from) / STEP_SECONDS)] ?? FREE_FLOW;
}

/**
 * A lower bound on the seconds that a path takes from `time` on, if it takes `seconds` in this state. With a `sign` of
 * -1, the path ends at `time`.
 */
export function leastSeconds(
  { from, paces }: TrafficStates,
  state: number,
  seconds: number,
  time: number,
  sign: number,
): number {
  const pace = paces[state];
  const steps = pace.length - 1;
  const position = (time - from) / STEP_SECONDS;
  let step = Math.floor(position);
  let [left, spent] = [seconds, 0];
  for (let room = STEP_SECONDS * (sign > 0 ? step + 1 - position : position - step); step >= 0 && step < steps; ) {
    if (left <= room * pace[step]) return spent + left / pace[step];
    left -= room * pace[step];
    spent += room;
    room = STEP_SECONDS;
    step += sign;
  }
  return spent + left / pace[steps];
}

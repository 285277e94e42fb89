import { sum } from "../../util/arrays.js";
import type { AnswerStep } from "./answer.js";
import type { Pair } from "./request.js";
import type { Schedule } from "./schedule.js";

export const CAUSES = [
  "lead_time",
  "delay",
  "load",
  "max_tasks",
  "skills",
  "precedence",
  "missing_break",
  "max_travel_time",
  "max_load",
  "max_distance",
] as const;

export interface VroomViolation {
  cause: (typeof CAUSES)[number];
  /** How early or late, in seconds. */
  duration?: number;
}

/** What the step at a position breaks, by the figures that the answer shows of it. */
export function violationsAt(
  { vehicle, steps }: Schedule,
  position: number,
  shown: Omit<AnswerStep, "violations">,
  meters: number,
): VroomViolation[] {
  const { type, task, pause } = steps[position];
  const { arrival, waiting_time, duration, load = [] } = shown;
  const {
    capacity = [],
    skills = [],
    max_tasks = Infinity,
    max_travel_time = Infinity,
    max_distance = Infinity,
    time_window,
  } = vehicle;
  const exceeds = (most: number[] = []): boolean => most.some((limit, at) => load[at] > limit);
  const partner = steps.findIndex((other, at) => at !== position && other.task?.requestId === task?.requestId);
  const [opens, closes] = time_window ?? [0, Infinity];
  const windows: Pair[] =
    type === "start"
      ? [[opens, Infinity]]
      : type === "end"
        ? [[0, closes]]
        : ((task?.given ?? pause)?.time_windows ?? []);
  const broken: Partial<Record<VroomViolation["cause"], boolean>> = {
    load: exceeds(capacity),
    max_tasks:
      task && max_tasks < Infinity && steps.slice(0, position + 1).filter((step) => step.task).length > max_tasks,
    skills: task?.skills.some((skill) => !skills.includes(skill)),
    precedence: type === "pickup" ? partner < position : type === "delivery" && (partner < 0 || partner > position),
    max_travel_time: duration > max_travel_time,
    max_load: exceeds(pause?.max_load),
    max_distance: meters > max_distance,
  };
  return [
    ...missedWindow(windows, arrival + waiting_time),
    ...CAUSES.filter((cause) => broken[cause]).map((cause) => ({ cause })),
  ];
}

/** Each cause once, with the sum of its durations. */
export function joinViolations(violations: VroomViolation[]): VroomViolation[] {
  return CAUSES.flatMap((cause) => {
    const own = violations.filter((violation) => violation.cause === cause);
    if (own.length === 0) return [];
    return own[0].duration === undefined
      ? { cause }
      : { cause, duration: sum(own.map(({ duration = 0 }) => duration)) };
  });
}

/** By the window that is nearest. */
function missedWindow(windows: Pair[], start: number): VroomViolation[] {
  const [nearest = 0] = windows
    .map(([opens, closes]) => (start < opens ? start - opens : Math.max(0, start - closes)))
    .sort((a, b) => Math.abs(a) - Math.abs(b));
  return nearest === 0 ? [] : [{ cause: nearest < 0 ? "lead_time" : "delay", duration: Math.abs(nearest) }];
}

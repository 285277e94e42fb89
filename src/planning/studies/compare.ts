import type { CheckedMatrix, CheckedPlane, CheckedProblem } from "../../model/checked-problem.js";
import type { Plan } from "../../model/plan.js";
import { type Figures, figuresOf } from "../../model/plan-figures.js";
import type { Span } from "../../model/time.js";
import { DAY } from "../../model/time.js";
import { profileTableOf, type RoadNetwork } from "../../roads/network.js";
import { drivingOf } from "../../roads/path-cache.js";
import type { RoadSource } from "../../roads/road-source.js";
import { remembered } from "../../roads/road-source.js";
import { sum } from "../../util/arrays.js";
import { sharedCopy } from "../../util/shared-memory.js";
import { evaluatePlan } from "../evaluate.js";
import type { Listeners } from "../listeners.js";
import { localProblem } from "../local-problem.js";
import { planProblem } from "../plan.js";
import { horizonOf } from "../travel-source/periods.js";
import type { Workers } from "../workers/pool.js";

/** A plan for average speeds as it promises and as it is driven, beside a plan for the real traffic. */
export type Contenders<T> = Record<"averageAsPlanned" | "averageAsDriven" | "timeDependent", T>;

export interface Comparison {
  figures: Contenders<Figures>;
  plans: Contenders<Plan>;
}

/** The vehicles are on the road for about this long before the first window and after the last. */
const APPROACH_SECONDS: number = 3600;

/** The study of the thesis' Tables 4-5 and 5-3. Both plans get the same limits. */
export async function compareWithAverages(
  checked: CheckedProblem,
  workers: Workers,
  source?: RoadSource,
  listeners: Listeners = {},
): Promise<Comparison> {
  const roads = remembered(source);
  const problem = await localProblem(checked, roads);
  const plans = {
    ...(await planOnAverages(problem, workers, roads, listeners)),
    timeDependent: await planProblem(problem, workers, roads, listeners),
  };
  const { averageAsPlanned, averageAsDriven, timeDependent } = plans;
  return {
    figures: {
      averageAsPlanned: figuresOf(averageAsPlanned),
      averageAsDriven: figuresOf(averageAsDriven),
      timeDependent: figuresOf(timeDependent),
    },
    plans,
  };
}

/** Its vehicles leave as planned and keep their sequences, but take the fastest way on each leg. */
export async function planOnAverages(
  problem: CheckedProblem,
  workers: Workers,
  source?: RoadSource,
  listeners: Listeners = {},
): Promise<Omit<Contenders<Plan>, "timeDependent">> {
  const roads = remembered(source);
  const horizon = horizonOf(problem, APPROACH_SECONDS);
  const averageProblem = {
    ...problem,
    matrix: problem.matrix && averageMatrix(problem.matrix, horizon),
    plane: problem.plane && averagePlane(problem.plane, horizon),
    matrices: new Map([...problem.matrices].map(([name, matrix]) => [name, averageMatrix(matrix, horizon)])),
  };
  const averageRoads: RoadSource | undefined =
    roads &&
    (async () => {
      const snapshot = await roads();
      return {
        ...snapshot,
        live: undefined,
        pull: async (box) => averageNetwork(await snapshot.pull(box), problem, horizon),
      };
    });
  const planned = await planProblem(averageProblem, workers, averageRoads, { ...listeners, onPlan: undefined });
  const driven = await evaluatePlan(problem, planned, "keep", workers, roads);
  return { averageAsPlanned: planned, averageAsDriven: { ...driven, unassigned: planned.unassigned } };
}

/** Each arc at its mean speed over the working day. */
function averageNetwork(
  network: RoadNetwork,
  { calendar, vehicleTypes }: CheckedProblem,
  [from, until]: Span,
): RoadNetwork {
  const maxSpeedKmh = Math.max(...vehicleTypes.map((type) => type.profile.maxSpeedKmh));
  const driving = drivingOf({ network, date: calendar.date, profile: { maxSpeedKmh } });
  const end = Math.min(until, from + DAY);
  const meanKmh = network.graph.arcMeters.map((_, arc) => {
    let meters = 0;
    for (let time = from; time < end; time = driving.nextBorder(arc, time)) {
      meters += driving.speedAt(arc, time) * (Math.min(end, driving.nextBorder(arc, time)) - time);
    }
    return (3.6 * meters) / (end - from);
  });
  const graph = { ...network.graph, arcOffPeakKmh: sharedCopy(Float64Array, meanKmh) };
  return {
    ...network,
    key: `${network.key} averaged ${calendar.date} ${from} ${end} ${maxSpeedKmh}`,
    graph,
    speeds: profileTableOf(graph, new Map()),
  };
}

/** What part of the span each zone covers. */
function sharesOf(starts: number[], [from, until]: Span): number[] {
  return starts.map(
    (start, zone) => Math.max(0, Math.min(until, starts[zone + 1] ?? until) - Math.max(from, start)) / (until - from),
  );
}

function averagePlane(plane: CheckedPlane, horizon: Span): CheckedPlane {
  const kmh = sum(sharesOf(plane.zoneStarts, horizon).map((share, zone) => share * plane.speedsKmh[zone]));
  return { ...plane, zoneStarts: [0], speedsKmh: [kmh] };
}

function averageMatrix(matrix: CheckedMatrix, horizon: Span): CheckedMatrix {
  const shares = sharesOf(matrix.zoneStarts, horizon);
  const lastZone = matrix.durations[shares.length - 1];
  // A way that closes for good must stay closed, or the plan might not be drivable in the real zones.
  const average = (row: number, column: number): number =>
    lastZone[row][column] === Infinity
      ? Infinity
      : 1 / sum(shares.map((share, zone) => (share > 0 ? share / matrix.durations[zone][row][column] : 0)));
  return {
    ...matrix,
    zoneStarts: [0],
    durations: [matrix.durations[0].map((cells, row) => cells.map((_, column) => average(row, column)))],
  };
}

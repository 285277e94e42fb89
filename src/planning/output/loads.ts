import { type CheckedProblem, needsLoading, type Stop } from "../../model/checked-problem.js";
import { range, sum } from "../../util/arrays.js";

/**
 * On leaving each stop: the trip's deliveries still to come, its pickups so far, and the shipments on board. A depot takes
 * the pickups in. A trip that is under way starts with `onBoard`, which may be more than it delivers.
 */
export function loadsAlong(
  { stops: all, dimensions }: CheckedProblem,
  route: number[],
  onBoard?: number[],
): number[][] {
  const stops = route.map((stop) => all[stop]);
  const nothing = new Array<number>(dimensions).fill(0);
  const running = (along: Stop[], amountOf: (stop: Stop) => number[]): number[][] => {
    let total = nothing;
    return along.map((stop) => {
      total = total.map((amount, dimension) => (stop.request === undefined ? 0 : amount + amountOf(stop)[dimension]));
      return total;
    });
  };
  const pickedUp = running(stops, (stop) => (stop.kind === "order" ? stop.pickup : nothing));
  const toDeliver = running(stops.toReversed(), (stop) => (needsLoading(stop) ? stop.delivery : nothing)).reverse();
  const firstTripEnd = stops.findIndex((stop, position) => position > 0 && stop.kind === "depot");
  const surplus = (position: number, dimension: number): number =>
    onBoard && position < firstTripEnd ? onBoard[dimension] - toDeliver[1][dimension] : 0;
  const shipments = new Map<number | undefined, number[]>();
  return stops.map(({ kind, request, pickup }, position) => {
    if (kind === "pickup") shipments.set(request, pickup);
    else if (kind === "delivery") shipments.delete(request);
    else if (kind === "depot") shipments.clear();
    return range(0, dimensions).map(
      (dimension) =>
        pickedUp[position][dimension] +
        (toDeliver[position + 1]?.[dimension] ?? 0) +
        surplus(position, dimension) +
        sum([...shipments.values()].map((amount) => amount[dimension])),
    );
  });
}

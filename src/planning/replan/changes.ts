import { keyOf } from "../../model/checked-problem.js";
import type { Change, PlanRoute, PlanStop } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";

/** What a replan did with each order and shipment. It compares stop by stop, and lists the same change to one of them once. */
export function changesBetween(old: PlanRoute[], routes: PlanRoute[], cancelled: string[]): Change[] {
  const stopsOf = ({ stops }: PlanRoute): PlanStop[] => stops.filter(isCustomerStop);
  const [before, after] = [old, routes].map(
    (list) =>
      new Map(
        list.flatMap((route) => stopsOf(route).map((stop) => [keyOf(stop), { id: stop.id, vehicle: route.vehicle }])),
      ),
  );
  const cancellations = cancelled.map(
    (order): Change => ({
      order,
      change: "cancelled",
      from: [...before.values()].find(({ id }) => id === order)?.vehicle,
    }),
  );
  for (const [key, { id }] of before) if (cancelled.includes(id)) before.delete(key);
  // A stop is reordered if it follows another one than before, among those that stayed with its vehicle.
  const [followedBefore, followsNow] = [old, routes].map((list) => {
    const sequences = list.map((route) =>
      stopsOf(route)
        .map(keyOf)
        .filter((key) => before.has(key) && before.get(key)?.vehicle === after.get(key)?.vehicle),
    );
    return new Map(sequences.flatMap((keys) => keys.map((key, at) => [key, keys[at - 1]])));
  });
  const others = [...new Map([...before, ...after])].flatMap(([key, { id: order }]): Change[] => {
    const [from, to] = [before.get(key)?.vehicle, after.get(key)?.vehicle];
    if (from === to && followedBefore.get(key) === followsNow.get(key)) return [];
    const change = from === undefined ? "added" : to === undefined ? "dropped" : from === to ? "reordered" : "moved";
    return [{ order, change, from, to }];
  });
  return [...cancellations, ...new Map(others.map((change) => [JSON.stringify(change), change])).values()];
}

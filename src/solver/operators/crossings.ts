import { TIME_TOLERANCE } from "../../evaluation/windows.js";
import type { SolverParams } from "../params.js";
import type { Route } from "../state/route.js";
import { Shortlist } from "../state/shortlist.js";

/** A position on each of two routes, after which either could go on with the rest of the other. */
export interface Crossing {
  cut: number;
  otherCut: number;
  /** What the two new legs cost more than the two old ones, by lower bounds. */
  cost: number;
}

/** Whether a vehicle that drives `head` up to `cut` has no shipment on board, and is in time for the stops of `tail` after `tailCut`. */
export function connects(head: Route, cut: number, tail: Route, tailCut: number): boolean {
  if (head.shipmentsOnBoard?.[cut]) return false;
  const arrival = head.travel.arrival(head.locations[cut], tail.locations[tailCut + 1], head.earliestDeparture[cut]);
  return arrival <= tail.latestArrival[tailCut + 1] + TIME_TOLERANCE;
}

/** The cheapest crossings within reach of a position on each route, if they cost less than `limit`. The cheapest comes first. */
export function findCrossings(
  route: Route,
  position: number,
  other: Route,
  otherPosition: number,
  limit: number,
  { reach, crossings: most }: SolverParams["crossExchange"],
): { crossings: Crossing[]; pairs: number } {
  const { bounds, costPerMeter, drivingRate } = route.vehicle;
  const shortlist = new Shortlist<Crossing>(most);
  const lastCut = Math.min(route.size - 2, position + reach);
  const lastOtherCut = Math.min(other.size - 2, otherPosition + reach);
  let firstOtherCut = Math.max(0, otherPosition - reach);
  let cutoff = limit;
  let pairs = 0;
  for (let cut = Math.max(0, position - reach); cut <= lastCut; cut++) {
    if (route.shipmentsOnBoard?.[cut]) continue;
    const from = route.locations[cut];
    const to = route.locations[cut + 1];
    // Times rise along both routes, so the cuts that could be in time for this one lie in a row.
    while (firstOtherCut <= lastOtherCut && other.latestArrival[firstOtherCut + 1] < route.earliestDeparture[cut])
      firstOtherCut++;
    for (let otherCut = firstOtherCut; otherCut <= lastOtherCut; otherCut++) {
      if (other.earliestDeparture[otherCut] > route.latestArrival[cut + 1]) break;
      pairs++;
      const otherFrom = other.locations[otherCut];
      const otherTo = other.locations[otherCut + 1];
      const meters =
        costPerMeter > 0
          ? bounds.meters(from, otherTo) +
            bounds.metersInto(to, otherFrom) -
            route.legMeters[cut] -
            other.legMeters[otherCut]
          : 0;
      const seconds =
        drivingRate > 0
          ? bounds.seconds(from, otherTo) +
            bounds.secondsInto(to, otherFrom) -
            bounds.seconds(from, to) -
            bounds.seconds(otherFrom, otherTo)
          : 0;
      const cost = costPerMeter * meters + drivingRate * seconds;
      if (cost >= cutoff || changesNothing(route, cut, other, otherCut)) continue;
      if (!connects(route, cut, other, otherCut) || !connects(other, otherCut, route, cut)) continue;
      shortlist.add({ cut, otherCut, cost });
      cutoff = Math.min(limit, shortlist.cutoff);
    }
  }
  return { crossings: shortlist.candidates, pairs };
}

/** Swapping all stops, or none, leaves the same two sequences. */
export function changesNothing(route: Route, cut: number, other: Route, otherCut: number): boolean {
  return cut + otherCut === 0 || cut + otherCut === route.size + other.size - 4;
}

/** Rules may cut a network in two for a vehicle, as a weak bridge does. It then keeps to the side that it starts on. */
import { connectedTo, Reach } from "../components.js";
import { arcsOf, linksAt, type RoadGraph, type VehicleAccess } from "../graph.js";
import { gatesOf, type Place, pieceBetween } from "../place.js";

export type LinkReach = Pick<VehicleAccess, "linkReach" | "linkReachAtAllHours">;

/** Roads that are cut off, and are below both of these, are a yard. A depot there is taken to lie at its gate. */
const YARD: { meters: number; shareOfMainRoads: number } = { meters: 5000, shareOfMainRoads: 0.1 };

export function linksOf(graph: RoadGraph, place: Place): number[] {
  return "link" in place ? [place.link] : linksAt(graph, place.junction);
}

/** Whether a vehicle's graph has any way from the one place to the other, at some hour. */
export function leadsTo(graph: RoadGraph, from: Place, to: Place): boolean {
  const reached = connectedTo(graph, junctionsBeside(graph, from, true), true);
  return pieceBetween(graph, from, to) !== undefined || junctionsBeside(graph, to, false).some((each) => reached[each]);
}

/** The links that vehicles from these depots can come to and go from. */
export function reachFromDepots(graph: RoadGraph, access: VehicleAccess, depots: Place[]): LinkReach {
  const sides = [...new Set(depots.map((depot) => sideOf(graph, access, depot)))];
  if (sides.length <= 1) return sides[0] ?? access;
  const joined = (key: keyof LinkReach): Uint8Array | undefined =>
    access[key]?.map((_, link) => Math.max(...sides.map((side) => side[key]?.[link] ?? Reach.cutOff)));
  return { linkReach: joined("linkReach") as Uint8Array, linkReachAtAllHours: joined("linkReachAtAllHours") };
}

function sideOf(graph: RoadGraph, access: VehicleAccess, depot: Place): LinkReach {
  if (linksOf(graph, depot).some((link) => access.linkReach[link] !== Reach.cutOff)) return access;
  const linkReach = roundTripsFrom(graph, depot);
  const [own, main] = [linkReach, access.linkReach].map((reach) => metersOf(graph, reach));
  if (own <= Math.min(YARD.meters, YARD.shareOfMainRoads * main)) return access;
  const hasHours = new Uint8Array(graph.arcWay.length);
  for (const { arcs } of access.hours) for (const arc of arcs) hasHours[arc] = 1;
  return { linkReach, linkReachAtAllHours: access.linkReachAtAllHours && roundTripsFrom(graph, depot, hasHours) };
}

/** By link: a `Reach`. A vehicle may come in one direction and leave in the other. */
function roundTripsFrom(graph: RoadGraph, depot: Place, isClosed?: Uint8Array): Uint8Array {
  const [canCome, canGo] = [true, false].map((leaving) =>
    connectedTo(graph, junctionsBeside(graph, depot, leaving), leaving, isClosed),
  );
  const reach = new Uint8Array(graph.linkCount);
  for (let arc = 0; arc < graph.arcWay.length; arc++) {
    if (isClosed?.[arc] || !canCome[graph.arcTail[arc]]) continue;
    const link = graph.arcWay[arc] >> 1;
    if (arcsOf(graph, link).some((out) => !isClosed?.[out] && canGo[graph.arcHead[out]])) reach[link] = Reach.main;
  }
  if ("link" in depot && arcsOf(graph, depot.link).some((arc) => !isClosed?.[arc])) reach[depot.link] = Reach.main;
  return reach;
}

function junctionsBeside(graph: RoadGraph, place: Place, leaving: boolean): number[] {
  return gatesOf(graph, place, leaving).map(({ junction }) => junction);
}

function metersOf(graph: RoadGraph, linkReach: Uint8Array): number {
  return linkReach.reduce(
    (meters, reach, link) => (reach ? meters + graph.arcMeters[arcsOf(graph, link)[0]] : meters),
    0,
  );
}

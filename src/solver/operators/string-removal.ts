import { NO_STOP } from "../../evaluation/problem-data.js";
import type { Route } from "../state/route.js";
import { NO_ROUTE } from "../state/search-state.js";
import type { OperatorKit, Removal } from "./operator.js";

/** Removes strings of consecutive stops from routes that pass near the seed (Christiaens and Vanden Berghe, 2020). */
export function removeStrings(kit: OperatorKit, removal: Removal): void {
  const { state, random, neighbours } = kit;
  const params = kit.params.strings;
  const { seed, gaps } = removal;
  const served = state.requests.length - state.unassigned.length;
  const { shipmentShare } = state.context;
  const growth = 1 + params.shipmentGrowth * shipmentShare;
  const longest = Math.min(growth * params.longest, served / Math.max(1, state.routeCount));
  const mostStrings = (4 * growth * params.meanRemoved) / (1 + longest) - 1;
  const strings = 1 + Math.floor(random.fraction() * mostStrings);
  const near = random.chance(params.inTimeRate) ? neighbours.inSpaceAndTime : neighbours.inSpace;

  for (let rank = -1; rank < neighbours.width && gaps.length < strings; rank++) {
    const request = rank < 0 ? seed : near[seed * neighbours.width + rank];
    const slot = state.slotOf[request];
    if (slot === NO_ROUTE || state.isEdited(slot)) continue;
    if (state.routes[slot].vehicle.isBarredFrom[seed] && random.chance(params.skipRate)) continue;
    removeString(kit, slot, request, longest, removal);
  }
  for (const slot of state.editedSlots) state.update(slot);
}

/** The string holds one of the request's stops. Now and then a stretch in its middle stays. */
function removeString(
  { state, random, params }: OperatorKit,
  slot: number,
  request: number,
  longest: number,
  { removed, gaps }: Removal,
): void {
  const { splitRate, splitDepth, wholeAddressRate } = params.strings;
  const route = state.routes[slot];
  const stopCount = route.size - 2;
  const length = 1 + Math.floor(random.fraction() * Math.min(stopCount, longest));
  let kept = 0;
  if (length > 1 && length < stopCount && random.chance(splitRate)) {
    do kept++;
    while (length + kept < stopCount && !random.chance(splitDepth));
  }
  const span = length + kept;
  const { requests, stops } = state.context.instance;
  const stop = requests.stop[request];
  const position = route.positionOf(stops.partner[stop] !== NO_STOP && random.chance(0.5) ? stops.partner[stop] : stop);
  const lowest = Math.max(1, position - span + 1);
  let first = lowest + random.below(Math.min(position, stopCount - span + 1) - lowest + 1);
  let end = first + span;
  let keptFrom = first + (kept > 0 ? 1 + random.below(length - 1) : 0);
  if ((sharesAddress(route, first) || sharesAddress(route, end)) && random.chance(wholeAddressRate)) {
    // A vehicle saves nothing until it loses the last stop at an address.
    if (kept > 0) [first, end] = position < keptFrom ? [first, keptFrom] : [keptFrom + kept, end];
    while (sharesAddress(route, first)) first--;
    while (sharesAddress(route, end)) end++;
    [keptFrom, kept] = [first, 0];
  }
  state.removeString(slot, keptFrom + kept, end, removed);
  state.removeString(slot, first, keptFrom, removed);
  gaps.push(state.removePartners(slot, first - 1));
}

/** Whether the stop at a position lies where the one before it does, neither being an end of the route. */
function sharesAddress({ locations, size }: Route, position: number): boolean {
  return position > 1 && position < size - 1 && locations[position] === locations[position - 1];
}

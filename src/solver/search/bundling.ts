import { NO_STOP, NOT_LOCKED, type StopData } from "../../evaluation/problem-data.js";
import { exceeds } from "../../evaluation/rules/capacity.js";
import { constraintsFor } from "../../evaluation/rules/index.js";
import { sum } from "../../util/arrays.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import type { Instance } from "../instance.js";
import type { Solution } from "../solution.js";
import type { SearchVehicle } from "../state/context.js";

/** Requests at one address that are served back to back, as if they were one. */
interface Bundle {
  /** In the order of their service. */
  requests: number[];
  serviceSeconds: number;
  /** By window: when the first service may start for all to be on time. */
  opens: number[];
  closes: number[];
  delivery: number[];
  pickup: number[];
}

type Carrier = Pick<SearchVehicle, "capacity" | "constraints">;

export interface Bundling {
  /** Each bundle is one request here, under the number of its first. */
  instance: Instance;
  /** The same solution in the original's requests. The costs of its routes are still the bundles'. */
  unbundle(solution: Solution): Solution;
}

/** A request does not join a bundle that would be left with less than this share of either's window. */
const LEAST_WINDOW_SHARE: number = 0.5;

/**
 * An order that comes as twenty parcels is twenty times as much work to move, and moving some of them gains nothing.
 * So most of the search works on bundles. Undefined if there is nothing to bundle.
 */
export function bundleRequests(instance: Instance): Bundling | undefined {
  const groups = groupsOf(instance);
  if (groups.length === instance.wanted.length) return undefined;
  const fleet = instance.vehicles
    .filter(({ count }) => count > 0)
    .map((vehicle) => ({ capacity: vehicle.capacity, constraints: constraintsFor(vehicle, instance) }));
  if (fleet.some(({ constraints }) => constraints.some(({ countsStops }) => countsStops))) return undefined;
  const bundles = groups.flatMap((group) => bundlesOf(instance, group, fleet));
  if (bundles.length === instance.wanted.length) return undefined;
  const { stop } = instance.requests;
  const members = new Map(bundles.map(({ requests }) => [requests[0], requests]));
  const stopsAt = (at: number): number[] =>
    (instance.stops.partner[at] === NO_STOP &&
      members.get(instance.stops.request[at])?.map((request) => stop[request])) || [at];
  return {
    instance: {
      ...instance,
      stops: withBundles(instance, bundles),
      wanted: sharedCopy(Int32Array, [...members.keys()]),
    },
    unbundle: ({ routes, unassigned }) => ({
      routes: routes.map((route) => ({ ...route, stops: route.stops.flatMap(stopsAt) })),
      unassigned: unassigned.flatMap((request) => members.get(request) as number[]),
    }),
  };
}

/** The requests that share a location and all that they ask of a vehicle. The most urgent of each group comes first. */
function groupsOf(instance: Instance): number[][] {
  const { wanted, requests, stops } = instance;
  const groups = new Map<string, number[]>();
  for (const request of wanted) {
    const stop = requests.stop[request];
    const windowCount = stops.firstWindow[stop + 1] - stops.firstWindow[stop];
    const isSoft = stops.softWindows[stop] !== undefined;
    const key = staysAlone(instance, request)
      ? String(request)
      : [
          stops.location[stop],
          windowCount,
          isSoft,
          stops.release[stop],
          requests.skillSet[request],
          requests.reachSet[request],
          requests.rank[request],
        ].join();
    if (!groups.get(key)?.push(request)) groups.set(key, [request]);
  }
  const closes = (request: number): number => stops.windowCloses[stops.firstWindow[requests.stop[request]]];
  const service = (request: number): number => stops.serviceSeconds[requests.stop[request]];
  return [...groups.values()].map((group) => group.sort((a, b) => closes(a) - closes(b) || service(a) - service(b)));
}

/** Whether it has terms of its own that a bundle could not stand for. */
function staysAlone({ requests, stops }: Instance, request: number): boolean {
  const stop = requests.stop[request];
  return (
    stops.partner[stop] !== NO_STOP ||
    stops.setupSeconds[stop] > 0 ||
    stops.crews.length > 0 ||
    requests.weights !== undefined ||
    requests.skipCost[request] < Infinity ||
    requests.lockedTo[request] !== NOT_LOCKED
  );
}

/** Each request joins the first bundle that can take it. */
function bundlesOf(instance: Instance, group: number[], fleet: Carrier[]): Bundle[] {
  const bundles: Bundle[] = [];
  for (const request of group) {
    const single = singleOf(instance, request);
    const host = bundles.findIndex((bundle) => mayJoin(bundle, single, fleet));
    if (host < 0) bundles.push(single);
    else bundles[host] = join(bundles[host], single);
  }
  return bundles;
}

function singleOf({ stops, requests }: Instance, request: number): Bundle {
  const stop = requests.stop[request];
  const windows = (times: Float64Array): number[] => [
    ...times.subarray(stops.firstWindow[stop], stops.firstWindow[stop + 1]),
  ];
  const amounts = (all: Float64Array): number[] => [
    ...all.subarray(stop * stops.dimensions, (stop + 1) * stops.dimensions),
  ];
  return {
    requests: [request],
    serviceSeconds: stops.serviceSeconds[stop],
    opens: windows(stops.windowOpens),
    closes: windows(stops.windowCloses),
    delivery: amounts(stops.delivery),
    pickup: amounts(stops.pickup),
  };
}

function join(first: Bundle, second: Bundle): Bundle {
  const delay = first.serviceSeconds;
  return {
    requests: [...first.requests, ...second.requests],
    serviceSeconds: delay + second.serviceSeconds,
    opens: first.opens.map((opens, window) => Math.max(opens, second.opens[window] - delay)),
    closes: first.closes.map((closes, window) => Math.min(closes, second.closes[window] - delay)),
    delivery: first.delivery.map((amount, dimension) => amount + second.delivery[dimension]),
    pickup: first.pickup.map((amount, dimension) => amount + second.pickup[dimension]),
  };
}

/** If their windows nearly agree, and some vehicle may serve both and holds them. */
function mayJoin(first: Bundle, second: Bundle, fleet: Carrier[]): boolean {
  const { requests, opens, closes, delivery, pickup } = join(first, second);
  const agree = opens.every((_, window) =>
    [first, second].every(
      (part) => closes[window] - opens[window] >= LEAST_WINDOW_SHARE * (part.closes[window] - part.opens[window]),
    ),
  );
  const takesBoth = ({ capacity, constraints }: Carrier): boolean =>
    capacity.every((most, dimension) => !exceeds(Math.max(delivery[dimension], pickup[dimension]), most)) &&
    constraints.every(({ admits }) => !admits || requests.every((request) => admits(request)));
  return agree && fleet.some(takesBoth);
}

/** The stops, where that of each bundle's first request stands for the whole, and the others carry nothing. */
function withBundles({ stops, requests }: Instance, bundles: Bundle[]): StopData {
  const [serviceSeconds, windowOpens, windowCloses] = [stops.serviceSeconds, stops.windowOpens, stops.windowCloses].map(
    (values) => sharedCopy(Float64Array, values),
  );
  const [delivery, pickup] = [stops.delivery, stops.pickup].map(({ length }) => sharedArray(Float64Array, length));
  const softWindows = [...stops.softWindows];
  for (const bundle of bundles) {
    const stop = requests.stop[bundle.requests[0]];
    serviceSeconds[stop] = bundle.serviceSeconds;
    windowOpens.set(bundle.opens, stops.firstWindow[stop]);
    windowCloses.set(bundle.closes, stops.firstWindow[stop]);
    delivery.set(bundle.delivery, stop * stops.dimensions);
    pickup.set(bundle.pickup, stop * stops.dimensions);
    if (stops.partner[stop] !== NO_STOP) delivery.set(bundle.pickup, stops.partner[stop] * stops.dimensions);
    const soft = softWindows[stop];
    if (soft)
      softWindows[stop] = {
        ...soft,
        costPerHour: sum(bundle.requests.map((request) => stops.softWindows[requests.stop[request]]?.costPerHour ?? 0)),
      };
  }
  return { ...stops, serviceSeconds, windowOpens, windowCloses, delivery, pickup, softWindows };
}

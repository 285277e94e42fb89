/** Changes a plan by hand. Routes that an edit does not touch keep their times, and a rule that it breaks shows as a violation. */
import type {
  Destination,
  InsertionRequest,
  Insertions,
  OrderOrShipment,
  PlanEdit,
  StopChoice,
} from "../../model/edits.js";
import { InputError } from "../../model/errors.js";
import type { Lock, Problem, Window } from "../../model/problem.js";
import type { Span } from "../../model/time.js";
import type { Why } from "../output/unassigned-list.js";
import { changesBetween } from "../replan/changes.js";
import { bestPlaces, comparePlaces } from "./best-places.js";
import { editedPlan, TAKEN_OFF } from "./edited-plan.js";
import { locksAfter, locksAfterMove, locksOf } from "./locks.js";
import { inserted, openStopsOf, requestStopsOf, without, withStops } from "./moves.js";
import { type EditMeans, OpenDay, type OpenRoute, type PlannedDay } from "./open-day.js";

const PLACES_BY_DEFAULT: number = 5;
const WARM_UP_ROUTES: number = 2;

/** All of the edits in turn, or none. */
export async function editPlan(before: PlannedDay, edits: PlanEdit[], means: EditMeans): Promise<PlannedDay> {
  let after = before;
  for (const [at, edit] of edits.entries()) {
    after = await applyEdit(after, edit, means).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      const faults = error.faults.length > 0 ? error.faults : [{ path: "", message: error.message }];
      throw new InputError(
        "The edit does not fit the plan",
        faults.map(({ message }) => ({ path: `edits[${at}]`, message })),
      );
    });
  }
  const cancelled = edits.flatMap((edit) => (edit.type === "cancel" ? String(edit.id) : []));
  return {
    ...after,
    plan: { ...after.plan, changes: changesBetween(before.plan.routes, after.plan.routes, cancelled) },
  };
}

/** Does what makes a first edit slow: it pulls the roads, places the stops, and has each thread time some routes. */
export async function warmUp(planned: PlannedDay, { workers, roads }: EditMeans): Promise<void> {
  const day = await OpenDay.open(planned, [], { workers, roads });
  const isPlaced = ({ stops }: OpenRoute): boolean => !stops.some((stop) => day.source.faults.has(stop));
  await day.time(day.routes.filter(isPlaced).slice(0, WARM_UP_ROUTES * workers.threads));
}

async function applyEdit(planned: PlannedDay, edit: PlanEdit, means: EditMeans): Promise<PlannedDay> {
  const locks = locksOf(planned.problem);
  if (edit.type === "lock" || edit.type === "unlock")
    return { ...planned, problem: withLocks(planned.problem, locksAfter(locks, edit, planned.plan)) };
  const id = edit.type === "add" || edit.type === "change" ? idOf(edit) : String(edit.id);
  const problem = problemAfter(planned.problem, edit, id);
  const isGone = edit.type === "cancel" || (edit.type === "change" && changesItsStops(planned, edit));
  const day = await OpenDay.open({ problem, plan: planned.plan }, isGone ? [id] : [], means);
  const { changed, why = TAKEN_OFF } = await changeRoutes(day, edit, id, isGone, locks);
  const plan = await editedPlan(day, changed, new Map([[id, why]]));
  return { plan, problem: withLocks(problem, locksAfterMove(locks, [id], plan)) };
}

interface RouteChange {
  changed: OpenRoute[];
  /** If it ends up on no route. */
  why?: Why;
}

async function changeRoutes(
  day: OpenDay,
  edit: PlanEdit,
  id: string,
  isGone: boolean,
  locks: Lock[],
): Promise<RouteChange> {
  const had = ({ vehicle }: OpenRoute): boolean =>
    day.plan.routes.some(
      (route) => route.vehicle === vehicle && route.stops.some((stop) => stop.kind !== "depot" && stop.id === id),
    );
  if (isGone)
    return {
      changed: day.routes.filter(had).map((route) => withStops(day, route, route.stops)),
      why: { reason: "omitted", message: "it has changed too much to keep its place" },
    };
  if (edit.type === "move") return move(day, edit, locks);
  const stops = openStopsOf(day, { id });
  const [fault] = stops.flatMap((stop) => day.source.faults.get(stop) ?? []);
  const takeOff = (why?: Why): RouteChange => ({
    changed: day.routes.filter(had).map((route) => without(day, route, stops)),
    why,
  });
  if (edit.type === "unassign") return takeOff();
  if (fault !== undefined) return takeOff({ reason: "location", message: fault });
  if (edit.type === "change")
    return {
      changed: day.routes.filter(had),
      why: { reason: "omitted", message: "it has changed, and has not been given a place since" },
    };
  if (edit.type !== "add" || day.problem.stops[stops[0]].part)
    return takeOff({ reason: "omitted", message: "it is served in parts, which have not been given a place" });
  return move(day, { ...edit, id }, locks, true);
}

/** With `mayWait`, an order that fits nowhere stays unassigned. */
async function move(
  day: OpenDay,
  wish: StopChoice & Destination,
  locks: Lock[],
  mayWait: boolean = false,
): Promise<RouteChange> {
  const all = requestStopsOf(day, wish);
  let place: Destination = wish;
  if (wish.position === undefined) {
    const found = await bestPlaces(day, { stops: all, vehicle: wish.vehicle, locks, limit: 1 });
    const [best] = "reason" in found ? [] : found.flat().sort((a, b) => comparePlaces(day.problem, a, b));
    if (!best || (!best.fits && wish.vehicle === undefined)) {
      const message =
        "reason" in found
          ? found.reason
          : `it fits on no route as the plan stands${best ? `: on ${best.vehicle}, ${best.violations[0].message}` : ""}`;
      if (mayWait) return { changed: [], why: { reason: "omitted", message } };
      throw new InputError(`"${wish.id}" has no place: ${message}`);
    }
    place = best;
  }
  const target = day.routeOf(place.vehicle as string);
  const movesOne = wish.kind !== undefined && wish.position !== undefined && target.stops.includes(all[0]);
  const stops = movesOne ? all.filter((stop) => day.problem.stops[stop].kind === wish.kind) : all;
  const { promise } = day.problem.requests[day.problem.stops[all[0]].request as number];
  if (promise?.isAboard && promise.vehicleType !== target.vehicleType)
    throw new InputError(
      `The goods for "${wish.id}" are on board of another vehicle. To send others, cancel it and add it as a new order`,
    );
  if (stops.length === 0) throw new InputError(`"${wish.id}" has no ${wish.kind} that is still to do`);
  // A position that was asked for counts the route's depots as they stand, also one whose trip this leaves empty.
  const emptied =
    wish.position === undefined
      ? without(day, target, stops)
      : { ...target, stops: target.stops.filter((stop) => !stops.includes(stop)) };
  const filled = inserted(day, emptied, stops, { ...place, position: place.position as number });
  const left = day.routes.filter((route) => route !== target && route.stops.some((stop) => stops.includes(stop)));
  return { changed: [...left.map((route) => without(day, route, stops)), withStops(day, filled, filled.stops)] };
}

export async function findInsertions(
  planned: PlannedDay,
  request: InsertionRequest,
  means: EditMeans,
): Promise<Insertions> {
  const { part, vehicle, limit = PLACES_BY_DEFAULT } = request;
  const id = request.id === undefined ? idOf(request) : String(request.id);
  const problem =
    request.id === undefined ? problemAfter(planned.problem, { type: "add", ...request }, id) : planned.problem;
  const day = await OpenDay.open({ ...planned, problem }, [], means);
  const stops = requestStopsOf(day, { id, part });
  const own =
    problem.orders.find((order) => String(order.id) === id) ??
    problem.shipments?.find((each) => String(each.id) === id)?.delivery;
  const given: Window[] = request.windows?.length ? request.windows : (own?.windows ?? []);
  const spans = given.map(([from, to], at): Span => {
    const span: Span = [day.problem.calendar.elapsed(from), day.problem.calendar.elapsed(to)];
    if (span[1] < span[0])
      throw new InputError("The request is not valid", [
        { path: `windows[${at}]`, message: `ends at ${to}, before it starts at ${from}` },
      ]);
    return span;
  });
  const windows = request.windows?.length || given.length > 1 ? spans : undefined;
  const found = await bestPlaces(day, { stops, windows, vehicle, locks: locksOf(problem), limit });
  if ("reason" in found)
    return { places: [], windows: given.map((window) => ({ window, fits: false })), reason: found.reason };
  const byWindow = found.map((places, window) =>
    places.map((place) => (given.length > 0 ? { ...place, window } : place)),
  );
  const places = byWindow.flat().sort((a, b) => comparePlaces(day.problem, a, b));
  return {
    places: (places[0]?.fits ? places.filter(({ fits }) => fits) : places).slice(0, limit),
    windows: given.map((window, at) => ({ window, fits: byWindow[at][0]?.fits ?? false, place: byWindow[at][0] })),
  };
}

function idOf({ order, shipment }: OrderOrShipment): string {
  return String((order ?? shipment)?.id);
}

function problemAfter(problem: Problem, edit: PlanEdit, id: string): Problem {
  if (edit.type !== "add" && edit.type !== "change" && edit.type !== "cancel") return problem;
  const { orders, shipments = [] } = problem;
  const isKnown = [...orders, ...shipments].some((each) => String(each.id) === id);
  if (edit.type === "add" && isKnown)
    throw new InputError(`There is an order "${id}" already. Use another id, or change that one`);
  if (edit.type !== "add" && !isKnown) throw new InputError(`The plan has no order or shipment "${id}"`);
  const { order, shipment }: OrderOrShipment = edit.type === "cancel" ? {} : edit;
  const replaced = <Request extends { id: unknown }>(list: Request[], fresh: Request | undefined): Request[] => {
    const at = list.findIndex((each) => String(each.id) === id);
    return list.toSpliced(at < 0 ? list.length : at, 1, ...(fresh ? [fresh] : []));
  };
  const others = replaced(shipments, shipment);
  return { ...problem, orders: replaced(orders, order), shipments: others.length > 0 ? others : undefined };
}

/** An order that becomes a shipment has other stops, and so may one that can be split. */
function changesItsStops({ problem }: PlannedDay, edit: OrderOrShipment): boolean {
  const old = problem.orders.find(({ id }) => String(id) === idOf(edit));
  if (!old || !edit.order) return Boolean(old) !== Boolean(edit.order);
  const amounts = ({ delivery, pickup, maySplit }: typeof old): string => JSON.stringify([delivery, pickup, maySplit]);
  return Boolean(old.maySplit || edit.order.maySplit) && amounts(old) !== amounts(edit.order);
}

function withLocks(problem: Problem, locks: Lock[]): Problem {
  return { ...problem, locks: locks.length > 0 ? locks : undefined };
}

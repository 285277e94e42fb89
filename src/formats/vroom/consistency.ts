import type { Fault } from "../../model/errors.js";
import type { VroomRequest } from "./request.js";
import type { Task } from "./tasks.js";

/** The checks that look at more than one field, in the request's own terms. */
export function faultsIn(request: VroomRequest, tasks: Task[]): Fault[] {
  const ids = [
    ...tasks.map(({ type, given, path }) => ({ key: `${type} ${given.id}`, path })),
    ...request.vehicles.flatMap(({ breaks = [] }, at) =>
      breaks.map(({ id }, index) => ({ key: `break ${at} ${id}`, path: `vehicles[${at}].breaks[${index}]` })),
    ),
  ];
  return [
    ...repeated(ids, (path, earlier) => ({
      path: `${path}.id`,
      message: `is also the id of ${earlier}. Make the ids unique`,
    })),
    ...amountFaults(request, tasks),
    ...stepFaults(request, new Set(ids.map(({ key }) => key))),
  ];
}

/** How many numbers each amount has: as many as the first that is given. */
export function dimensionsOf(request: VroomRequest, tasks: Task[]): number {
  return amountsOf(request, tasks)[0]?.amount.length ?? 0;
}

function amountsOf({ vehicles }: VroomRequest, tasks: Task[]): { path: string; amount: number[] }[] {
  const all = [
    ...vehicles.map(({ capacity }, at) => ({ path: `vehicles[${at}].capacity`, amount: capacity })),
    ...tasks.flatMap(({ type, path, given, delivery, pickup }) =>
      type === "job"
        ? [
            { path: `${path}.${"delivery" in given ? "delivery" : "amount"}`, amount: delivery },
            { path: `${path}.pickup`, amount: pickup },
          ]
        : [{ path: path.replace(/pickup$/, "amount"), amount: pickup }],
    ),
    ...vehicles.flatMap(({ breaks = [] }, at) =>
      breaks.map(({ max_load }, index) => ({ path: `vehicles[${at}].breaks[${index}].max_load`, amount: max_load })),
    ),
  ];
  return all.flatMap(({ path, amount }) => (amount?.length ? { path, amount } : []));
}

function amountFaults(request: VroomRequest, tasks: Task[]): Fault[] {
  const [first, ...others] = amountsOf(request, tasks);
  return others
    .filter(({ amount }) => amount.length !== first.amount.length)
    .map(({ path, amount }) => ({
      path,
      message: `has ${amount.length} numbers where ${first.path} has ${first.amount.length}. Give all the same`,
    }));
}

function stepFaults({ vehicles }: VroomRequest, known: Set<string>): Fault[] {
  const faults: Fault[] = [];
  const visits = vehicles.flatMap(({ steps = [] }, at) =>
    steps.flatMap(({ type, id }, index) => {
      const path = `vehicles[${at}].steps[${index}]`;
      if (type === "start" || type === "end") {
        const isInPlace = index === (type === "start" ? 0 : steps.length - 1);
        if (!isInPlace)
          faults.push({ path, message: `the ${type} can only be the ${type === "start" ? "first" : "last"} step` });
        return [];
      }
      const key = type === "break" ? `break ${at} ${id}` : `${type} ${id}`;
      if (known.has(key)) return { key, path };
      const owner = type === "break" ? "vehicle" : "request";
      faults.push({
        path: `${path}.id`,
        message: id === undefined ? "is required" : `the ${owner} has no ${type} ${id}`,
      });
      return [];
    }),
  );
  return [
    ...faults,
    ...repeated(visits, (path, earlier) => ({ path, message: `is the same as ${earlier}. Remove one` })),
  ];
}

function repeated(
  entries: { key: string; path: string }[],
  faultOf: (path: string, earlier: string) => Fault,
): Fault[] {
  const firstUse = new Map<string, string>();
  return entries.flatMap(({ key, path }) => {
    const earlier = firstUse.get(key);
    if (earlier === undefined) firstUse.set(key, path);
    return earlier === undefined ? [] : faultOf(path, earlier);
  });
}

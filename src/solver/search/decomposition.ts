import { openBounds } from "../../travel/travel-table.js";
import { sum } from "../../util/arrays.js";
import type { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import { mandatoryAmong, type Solution, type SolutionRoute, spareVehicles } from "../solution.js";

/** Some routes of a plan, which a thread can improve without regard to the rest. */
export interface Part {
  solution: Solution;
  spare: number[];
}

/** Cuts a plan into parts of about equal size whose routes lie near each other, along new lines at each call. */
export function decompose(instance: Instance, solution: Solution, count: number, random: Random): Part[] {
  const groups = bisect(instance, solution.routes, Math.max(1, Math.min(count, solution.routes.length)), random);
  const spare = spareVehicles(instance, solution.routes);
  const offset = random.below(groups.length);
  const mandatory = mandatoryAmong(instance, solution.unassigned);
  const skipped = dealSkipped(instance, solution, groups);
  return groups.map((routes, index) => {
    const turn = (index + offset) % groups.length;
    return {
      solution: { routes, unassigned: [...(turn === 0 ? mandatory : []), ...skipped[index]] },
      spare: spare.map((left) => Math.ceil((left - turn) / groups.length)),
    };
  });
}

/** Each optional request that is left out goes to the group that passes nearest. */
function dealSkipped(instance: Instance, { unassigned }: Solution, groups: SolutionRoute[][]): number[][] {
  const {
    requests,
    stops: { location },
  } = instance;
  const bounds = openBounds(instance.tables[0]);
  const dealt = groups.map((): number[] => []);
  for (const request of unassigned.filter((each) => requests.skipCost[each] < Infinity)) {
    const here = location[requests.stop[request]];
    const seconds = groups.map((routes) => {
      let least = Infinity;
      for (const { stops } of routes)
        for (const stop of stops) least = Math.min(least, bounds.seconds(here, location[stop]));
      return least;
    });
    dealt[seconds.indexOf(Math.min(...seconds))].push(request);
  }
  return dealt;
}

/** Ranks the routes by how much nearer they are to one random request than to another, and cuts that list in two. */
function bisect(instance: Instance, routes: SolutionRoute[], count: number, random: Random): SolutionRoute[][] {
  if (count === 1) return [routes];
  const bounds = openBounds(instance.tables[0]);
  const { location } = instance.stops;
  const [here, there] = [0, 1].map(() => location[random.pick(random.pick(routes).stops)]);
  const ranked = routes
    .map((route) => {
      const leaning = sum(
        route.stops.map((stop) => bounds.seconds(here, location[stop]) - bounds.seconds(there, location[stop])),
      );
      return { route, leaning: leaning / route.stops.length };
    })
    .sort((a, b) => a.leaning - b.leaning)
    .map(({ route }) => route);
  const firstCount = Math.floor(count / 2);
  const cut = Math.round((routes.length * firstCount) / count);
  return [
    ...bisect(instance, ranked.slice(0, cut), firstCount, random),
    ...bisect(instance, ranked.slice(cut), count - firstCount, random),
  ];
}

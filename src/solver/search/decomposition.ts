import { sum } from "../../util/arrays.js";
import type { Random } from "../../util/random.js";
import { type Draft, type DraftRoute, spareVehicles } from "../draft.js";
import type { Instance } from "../instance.js";

/** Some routes of a plan, which a thread can improve without regard to the rest. */
export interface Part {
  draft: Draft;
  spare: number[];
}

/** Cuts a plan into parts of about equal size whose routes lie near each other, along new lines at each call. */
export function decompose(instance: Instance, draft: Draft, count: number, random: Random): Part[] {
  const groups = bisect(instance, draft.routes, Math.max(1, Math.min(count, draft.routes.length)), random);
  const spare = spareVehicles(instance, draft.routes);
  const lucky = random.below(groups.length);
  return groups.map((routes, index) => {
    const turn = (index + lucky) % groups.length;
    return {
      draft: { routes, unassigned: turn === 0 ? draft.unassigned : [] },
      spare: spare.map((left) => Math.ceil((left - turn) / groups.length)),
    };
  });
}

/** Ranks the routes by how much nearer they are to one random order than to another, and cuts that list in two. */
function bisect(instance: Instance, routes: DraftRoute[], count: number, random: Random): DraftRoute[][] {
  if (count === 1) return [routes];
  const { leastSeconds, stopCount } = instance.tables[0];
  const [here, there] = [0, 1].map(() => random.pick(random.pick(routes).stops) * stopCount);
  const ranked = routes
    .map((route) => {
      const leaning = sum(route.stops.map((stop) => leastSeconds[here + stop] - leastSeconds[there + stop]));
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

import { useMemo } from "preact/hooks";
import type { Courses, MapGeometry } from "../../maps/map-geometry.js";
import type { PlanRoute } from "../../model/plan.js";
import { get, withQuery } from "../api.js";
import { useLatest, useLoaded } from "../hooks.js";
import type { Desk } from "../plan/desk.js";

function keyOf({ stops }: PlanRoute): string {
  return JSON.stringify(stops.map(({ location, leg }) => [location, leg?.links]));
}

/** The lines of the open plan's routes. After an edit, only those that have changed are fetched, and are empty until then. */
export function useCourses(desk: Desk | undefined, line: unknown): { courses?: Courses; warning?: string } {
  const known = useMemo(() => new Map<string, Courses[number]>(), [line]);
  const keys = useMemo(() => desk?.plan.routes.map(keyOf) ?? [], [desk?.plan]);
  const load = async (): Promise<{ warning?: string }> => {
    const missing = [...keys.keys()].filter((at) => !known.has(keys[at]));
    if (missing.length === 0) return {};
    const query = { routes: missing.length < keys.length ? missing.join() : undefined };
    const { courses, warnings } = await get<Omit<MapGeometry, "background">>(
      withQuery(`plans/${desk?.id}/courses`, query),
    );
    for (const [at, route] of missing.entries()) known.set(keys[route], courses[at]);
    return { warning: warnings[0] };
  };
  const loaded = useLoaded(desk && load, [desk?.id]);
  const latest = useLatest(loaded.value ?? (loaded.error ? {} : undefined), line);
  const courses = useMemo(() => keys.map((key) => known.get(key) ?? []), [keys, known.size]);
  return latest ? { courses, warning: latest.warning } : {};
}

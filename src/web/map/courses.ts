import { useMemo } from "preact/hooks";
import type { Courses, MapGeometry } from "../../maps/map-geometry.js";
import type { PlanRoute } from "../../model/plan.js";
import { get, withQuery } from "../api.js";
import { useLatest, useLoaded } from "../hooks.js";
import type { Desk } from "../plan/desk.js";

const known: WeakMap<PlanRoute, Courses[number]> = new WeakMap();

/** The lines of the open plan's routes. After an edit, only those that have changed are fetched, and are empty until then. */
export function useCourses(desk: Desk | undefined, line: unknown): { courses?: Courses; warning?: string } {
  const routes = desk?.plan.routes ?? [];
  const missing = [...routes.keys()].filter((at) => !known.has(routes[at]));
  const load = async (): Promise<{ warning?: string }> => {
    if (missing.length === 0) return {};
    const path = withQuery(`plans/${desk?.id}/courses`, {
      routes: missing.length < routes.length ? missing.join() : undefined,
    });
    const { courses, warnings } = await get<Omit<MapGeometry, "background">>(path);
    for (const [at, route] of missing.entries()) known.set(routes[route], courses[at]);
    return { warning: warnings[0] };
  };
  const loaded = useLoaded(desk && load, [desk?.id]);
  const latest = useLatest(loaded.value ?? (loaded.error ? {} : undefined), line);
  const courses = useMemo(() => routes.map((route) => known.get(route) ?? []), [desk?.plan, missing.length]);
  return latest ? { courses, warning: latest.warning } : {};
}

/** Each edit makes a new plan. This keeps track of those of one day, so that stepping between them needs no request. */
import { useRef, useState } from "preact/hooks";
import type { PlanRecord, PlanState } from "../../store/plans.js";
import { follow } from "../api.js";
import { useLatest, useLoaded } from "../hooks.js";

const MOST_KEPT: number = 30;

export interface Versions {
  /** While another version of the same day loads, it is still the last one. */
  record?: PlanRecord;
  /** The version that it was made from, if that is at hand. */
  parent?: PlanRecord;
  isLoading: boolean;
  error?: unknown;
  /** Set while the plan that is being opened is still being made. */
  progress?: PlanState;
  /** It is the same for all versions of one day. */
  line?: string;
  show(record: PlanRecord): void;
  undo?(): void;
  redo?(): void;
}

/** A route that has not changed stays the same object, so that what was drawn of it can stay. */
function withRoutesOf(parent: PlanRecord | undefined, record: PlanRecord): PlanRecord {
  if (!parent?.plan || !record.plan) return record;
  const old = new Map(parent.plan.routes.map((route) => [JSON.stringify(route), route]));
  const routes = record.plan.routes.map((route) => old.get(JSON.stringify(route)) ?? route);
  return { ...record, plan: { ...record.plan, routes } };
}

/** `keys` goes up when the API key changes. */
export function useVersions(id: string | undefined, open: (id: string) => void, keys: number): Versions {
  const { records, lines, undone } = useRef({
    records: new Map<string, PlanRecord>(),
    lines: new Map<string, string>(),
    /** By id: the version from which an undo led there. */
    undone: new Map<string, string>(),
  }).current;
  const [progress, setProgress] = useState<PlanState>();
  const parentOf = ({ kind, parent }: PlanRecord): string | undefined =>
    kind === "plan" || kind === "comparison" ? undefined : (parent ?? undefined);
  const keep = (record: PlanRecord): PlanRecord => {
    const parent = parentOf(record);
    const line = lines.get(record.id) ?? lines.get(parent ?? "") ?? record.id;
    for (const each of [record.id, parent ?? record.id]) lines.set(each, line);
    records.set(record.id, withRoutesOf(records.get(parent ?? ""), record));
    if (records.size > MOST_KEPT) records.delete([...records.keys()][0]);
    return record;
  };
  const known = id === undefined ? undefined : records.get(id);
  const loaded = useLoaded(id !== undefined && !known && ((signal) => follow(id, setProgress, signal).then(keep)), [
    id,
    keys,
  ]);
  const line = id && (lines.get(id) ?? id);
  const record = useLatest(known, line);
  const [parent, child] = [known && parentOf(known), undone.get(id ?? "")];
  const undo = (to: string): void => {
    undone.set(to, id as string);
    open(to);
  };
  return {
    record,
    parent: records.get(parent ?? ""),
    isLoading: id !== undefined && !known && !loaded.error,
    error: loaded.error,
    progress: !known && progress?.id === id ? progress : undefined,
    line,
    show(next) {
      undone.delete(id ?? "");
      open(keep(next).id);
    },
    undo: parent === undefined ? undefined : () => undo(parent),
    redo: child === undefined ? undefined : () => open(child),
  };
}

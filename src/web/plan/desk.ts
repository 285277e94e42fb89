/** The plan that is open, with all that a planner can do to it. Every panel of the plan works through this. */

import { useLayoutEffect, useState } from "preact/hooks";
import type { PlanEdit, StopChoice } from "../../model/edits.js";
import type { Outlook } from "../../model/outlook.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import type { Problem } from "../../model/problem.js";
import type { Time } from "../../model/time.js";
import type { VehicleReport } from "../../model/update-input.js";
import type { PlanRecord, PlanState } from "../../store/plans.js";
import { derive, get, post } from "../api.js";
import { useAction, useLatest, useLoaded } from "../hooks.js";
import { type Dispatch, useDispatch } from "./dispatch.js";
import { locate } from "./lookup.js";
import { useOutlook } from "./outlook.js";
import { type Present, usePresent } from "./present.js";
import type { Versions } from "./versions.js";

export interface Selection {
  vehicle?: string;
  stop?: StopChoice;
}

export interface Desk extends Pick<Versions, "undo" | "redo"> {
  id: string;
  plan: Plan;
  date: string;
  /** It comes a moment after the plan. */
  problem?: Problem;
  /** The route of the selected stop, or the one that is selected by itself. */
  route?: PlanRoute;
  stop?: StopChoice;
  dispatch: Dispatch;
  present: Present;
  outlook?: Outlook;
  isBusy: boolean;
  error?: unknown;
  /** Set while an improvement or a replan runs. */
  running?: PlanState;
  select(selection: Selection): void;
  /** Says whether it worked. `first` is what has to be done before it. */
  edit(edit: PlanEdit, first?: () => Promise<unknown>): Promise<boolean>;
  /** Searches on, and keeps what is locked. */
  improve(): void;
  /** Vehicles that it says nothing of are where their drivers have reported, or else where the plan has them. */
  replan(now: Time, vehicles?: VehicleReport[]): void;
}

export function useDesk({ record, line, isLoading, show, undo, redo }: Versions): Desk | undefined {
  const [selection, select] = useState<Selection>({});
  const [running, setRunning] = useState<PlanState>();
  const action = useAction(line);
  const plan = record?.plan ?? undefined;
  const id = plan && record?.id;
  const problem = useLatest(useLoaded(plan && (() => get<Problem>(`plans/${id}/problem`)), [id]).value, line);
  useLoaded(plan && (() => post(`plans/${id}/warm-up`)), [plan && line]);
  const dispatch = useDispatch(id, line);
  const present = usePresent(record, dispatch, line);
  const outlook = useOutlook(id, plan?.startsAt.slice(0, 10) ?? "", present, dispatch.reports.length);
  useLayoutEffect(() => select({}), [line]);
  if (!plan || !id) return undefined;

  const isBusy = action.isBusy || isLoading;
  const search = (path: string, body: object): void =>
    void action.run(async (isCurrent) => {
      const found = await derive(`plans/${id}/${path}`, body, setRunning).finally(() => setRunning(undefined));
      if (isCurrent()) show(found);
    });
  const located = selection.stop && locate(plan, selection.stop);
  const isUnassigned = !located && plan.unassigned.some((order) => order.id === selection.stop?.id);
  return {
    ...{ id, plan, problem, dispatch, present, outlook, isBusy, select },
    date: plan.startsAt.slice(0, 10),
    route: located?.route ?? plan.routes.find(({ vehicle }) => !isUnassigned && vehicle === selection.vehicle),
    stop: located || isUnassigned ? selection.stop : undefined,
    error: action.error,
    running: action.isBusy ? running : undefined,
    undo: isBusy ? undefined : undo,
    redo: isBusy ? undefined : redo,
    edit: async (edit, first) =>
      !isBusy &&
      action.run(async (isCurrent) => {
        await first?.();
        const edited = await post<PlanRecord>(`plans/${id}/edits`, { edits: [edit], now: present.editsFrom });
        if (isCurrent()) show(edited);
      }),
    improve: () => (present.hasBegun ? search("replan", { now: present.now }) : search("improvement", {})),
    replan: (now, vehicles) => search("replan", { now, vehicles }),
  };
}

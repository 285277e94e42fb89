/** The drivers' pages of the open day, and what the drivers have reported. */
import { useState } from "preact/hooks";
import { keyOf } from "../../model/checked-problem.js";
import type { PlanStop } from "../../model/plan.js";
import type { DispatchJson } from "../../service/endpoints/drivers.js";
import { get, post, remove } from "../api.js";
import { type Action, useAction, useLatest, useLoaded, useTicks } from "../hooks.js";
import { choiceOf } from "./lookup.js";

const POLL_SECONDS: number = 5;

export interface Dispatch extends DispatchJson {
  action: Action;
  /** When its driver said that a stop was done. */
  doneAt(vehicle: string, stop: PlanStop): number | undefined;
  send(): void;
  withdraw(): void;
  report(stop: PlanStop, done: boolean): void;
}

export function useDispatch(id: string | undefined, line: string | undefined): Dispatch {
  const [changes, setChanges] = useState(0);
  const action = useAction(line);
  const path = `plans/${id}/dispatch`;
  const loaded = useLoaded(id !== undefined && (() => get<DispatchJson>(path)), [id, changes, useTicks(POLL_SECONDS)]);
  const state = useLatest(loaded.value, line) ?? { planId: null, pages: [], reports: [] };
  const times = new Map(state.reports.map((report) => [`${report.vehicle}\n${keyOf(report)}`, report.at]));
  const change = (work: () => Promise<unknown>): void =>
    void action.run(() => work().then(() => setChanges((count) => count + 1)));
  return {
    ...state,
    action,
    doneAt: (vehicle, stop) => times.get(`${vehicle}\n${keyOf(stop)}`),
    send: () => change(() => post(path)),
    withdraw: () => change(() => remove(path)),
    report: (stop, done) => change(() => post(`plans/${id}/reports`, { ...choiceOf(stop), done })),
  };
}

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Plan } from "../../model/plan.js";
import { figuresOf } from "../../model/plan-figures.js";
import { ApiError, follow, post } from "../api.js";
import { useAction } from "../hooks.js";
import { Failure } from "../parts/status.js";
import { Table } from "../parts/table.js";

/** The same day planned on average speeds, and then driven through the real traffic. */
export function Comparison({ id, plan }: { id: string; plan: Plan }): VNode {
  const [blind, setBlind] = useState<{ id: string; plan: Plan }>();
  const { run, isBusy, error } = useAction();
  const compare = async (): Promise<void> => {
    const started = await post<{ id: string }>(`plans/${id}/comparison`);
    const record = await follow(started.id, () => undefined, new AbortController().signal);
    if (!record.plan)
      throw new ApiError(0, record.error?.message ?? "The comparison was stopped", record.error?.errors);
    setBlind({ id: record.id, plan: record.plan });
  };
  if (!blind) {
    return (
      <div>
        <button type="button" disabled={isBusy} onClick={() => run(compare)}>
          {isBusy ? "Planning on average speeds…" : "Compare with a plan that ignores traffic"}
        </button>
        <Failure error={error} />
      </div>
    );
  }
  const both = [plan, blind.plan].map(figuresOf);
  return (
    <div>
      <Table
        header={["In the real traffic", "This plan", "Ignoring it"]}
        rows={[
          ["Late orders", ...both.map(({ lateOrders }) => lateOrders)],
          ["Vehicles", ...both.map(({ vehicles }) => vehicles)],
          ["Hours", ...both.map(({ durationSeconds }) => (durationSeconds / 3600).toFixed(1))],
          ["Kilometres", ...both.map(({ distanceMeters }) => Math.round(distanceMeters / 1000))],
        ]}
      />
      <a href={`#/plans/${blind.id}`}>Open the plan that ignores traffic</a>
    </div>
  );
}

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Plan } from "../../model/plan.js";
import { figuresOf } from "../../model/plan-figures.js";
import { derive } from "../api.js";
import { useAction } from "../hooks.js";
import { figure, t } from "../language.js";
import { Failure } from "../parts/status.js";
import { Table } from "../parts/table.js";

/** The same day planned on average speeds, and then driven through the real traffic. */
export function Comparison({ id, plan }: { id: string; plan: Plan }): VNode {
  const [blind, setBlind] = useState<{ id: string; plan: Plan }>();
  const { run, isBusy, error } = useAction();
  if (!blind) {
    return (
      <div>
        <button
          type="button"
          disabled={isBusy}
          onClick={() => run(() => derive(`plans/${id}/comparison`, {}, () => undefined).then(setBlind))}
        >
          {isBusy
            ? t("Planning on average speeds…", "Plannen op gemiddelde snelheden…")
            : t("Compare with a plan that ignores traffic", "Vergelijk met een planning zonder files")}
        </button>
        <Failure error={error} />
      </div>
    );
  }
  const both = [plan, blind.plan].map(figuresOf);
  return (
    <div>
      <Table
        header={[
          t("In the real traffic", "In het echte verkeer"),
          t("This plan", "Deze"),
          t("Ignoring it", "Zonder files"),
        ]}
        rows={[
          [t("Late orders", "Orders te laat"), ...both.map(({ lateOrders }) => lateOrders)],
          [t("Vehicles", "Wagens"), ...both.map(({ vehicles }) => vehicles)],
          [t("Hours", "Uren"), ...both.map(({ durationSeconds }) => figure(durationSeconds / 3600, 1))],
          [t("Kilometres", "Kilometers"), ...both.map(({ distanceMeters }) => figure(distanceMeters / 1000))],
        ]}
      />
      <a href={`#/plans/${blind.id}`}>{t("Open the plan that ignores traffic", "Open de planning zonder files")}</a>
    </div>
  );
}

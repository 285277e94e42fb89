import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Fleet, withFleet } from "../../model/fleet.js";
import { trucksFor } from "../../model/own-trucks.js";
import type { Objective, Problem } from "../../model/problem.js";
import { ApiError, post, withQuery } from "../api.js";
import { loadUnitsOf } from "../fleet/capacities.js";
import { FleetFields } from "../fleet/fleet-fields.js";
import { SavedFleets } from "../fleet/saved-fleets.js";
import { type Loaded, useAction } from "../hooks.js";
import { t } from "../language.js";
import { DateField } from "../parts/date-field.js";
import { ChoiceField, NumberField } from "../parts/fields.js";
import { Failure } from "../parts/status.js";
import { OrderFile } from "./order-file.js";
import type { Orders } from "./use-orders.js";

interface Props {
  network: Loaded<{ revision: number }>;
  orders: Orders;
  date: string;
  onDate(date: string): void;
  onPlan(id: string): void;
}

/** What the planner has set for the whole day. It counts above what a file says. */
type DayRules = Pick<Problem, "objective" | "bufferSeconds"> & { timeLimitSeconds?: number };

export function NewPlan({ network, orders, date, onDate, onPlan }: Props): VNode {
  const [ownFleet, setOwnFleet] = useState<Fleet>();
  const [ownRules, setOwnRules] = useState<DayRules>({});
  const planning = useAction();
  const { reading } = orders;
  const day = reading?.day ?? { depots: [], orders: [] };
  const fleet = ownFleet ?? reading?.fleet ?? trucksFor(day);
  const rules: DayRules = {
    objective: day.objective,
    bufferSeconds: day.bufferSeconds,
    timeLimitSeconds: day.options?.timeLimitSeconds,
    ...ownRules,
  };
  const plan = async (): Promise<void> => {
    const latest = await orders.read();
    const faults = latest.remarks.filter(({ level }) => level === "fault");
    if (faults.length > 0) throw new ApiError(0, t("Correct the list first", "Verbeter eerst de lijst"), faults);
    const { timeLimitSeconds, ...others } = rules;
    const problem = withFleet(latest.day, ownFleet ?? latest.fleet ?? trucksFor(latest.day), () => undefined);
    const body = { ...problem, ...others, date, options: { ...problem.options, timeLimitSeconds } };
    onPlan((await post<{ id: string }>(withQuery("plans", { name: orders.name }), body)).id);
  };
  return (
    <div>
      <h2>{t("Plan a day", "Plan een dag")}</h2>
      <Failure error={network.error} />
      {network.value?.revision === 0 && (
        <p class="failure">
          {t("There is no road network yet. Load one with", "Er is nog geen wegennet. Laad er een met")} spits network
          import FILE.
        </p>
      )}
      <OrderFile orders={orders} />
      <form
        onSubmit={(event) => {
          event.preventDefault();
          planning.run(plan);
        }}
      >
        <div class="fields">
          <DateField label={t("Date", "Datum")} date={date} onDate={onDate} />
          <RuleFields rules={rules} onChange={(change) => setOwnRules({ ...ownRules, ...change })} />
        </div>
        <h3>{t("The fleet", "Het wagenpark")}</h3>
        {network.value && (
          <SavedFleets
            fleet={fleet.depots?.length || day.depots.length === 0 ? fleet : { depots: day.depots, ...fleet }}
            onFleet={setOwnFleet}
          />
        )}
        {ownFleet && reading?.fleet && (
          <p class="warning">
            {t("The file has vehicles of its own.", "Het bestand heeft eigen wagens.")}{" "}
            <button type="button" class="link" onClick={() => setOwnFleet(undefined)}>
              {t("Use those", "Gebruik die")}
            </button>
          </p>
        )}
        <FleetFields fleet={fleet} depotsOfDay={day.depots} loadUnits={loadUnitsOf(day)} onFleet={setOwnFleet} />
        <div class="submit">
          <Failure error={planning.error} />
          <button type="submit" class="primary" disabled={!reading || planning.isBusy}>
            {t("Plan", "Plannen")}
          </button>
        </div>
      </form>
    </div>
  );
}

function RuleFields({ rules, onChange }: { rules: DayRules; onChange(change: DayRules): void }): VNode {
  const objectives: Record<Objective, string> = {
    "vehicles-then-duration": t("Fewest trucks, then hours", "Minste wagens, dan uren"),
    "vehicles-then-distance": t("Fewest trucks, then km", "Minste wagens, dan km"),
    duration: t("Fewest hours", "Minste uren"),
    distance: t("Fewest km", "Minste km"),
    cost: t("Lowest cost", "Laagste kosten"),
    "longest-route": t("Work shared evenly", "Werk gelijk verdeeld"),
  };
  return (
    <>
      <NumberField
        label={t("Time limit (s)", "Rekentijd (s)")}
        placeholder={t("by size", "naar omvang")}
        value={rules.timeLimitSeconds}
        onValue={(timeLimitSeconds) => onChange({ timeLimitSeconds })}
      />
      <details class="wide">
        <summary>{t("What to aim for", "Waarop plannen")}</summary>
        <div class="fields">
          {" "}
          <ChoiceField
            isWide
            label={t("Aim", "Doel")}
            value={rules.objective ?? "vehicles-then-duration"}
            choices={Object.entries(objectives) as [Objective, string][]}
            onValue={(objective) => onChange({ objective })}
          />
          <NumberField
            label={t("Arrive early (min)", "Speling (min)")}
            placeholder="0"
            unit={60}
            value={rules.bufferSeconds}
            onValue={(bufferSeconds) => onChange({ bufferSeconds })}
          />
        </div>
      </details>
    </>
  );
}

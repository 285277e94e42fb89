import type { VNode } from "preact";
import { PHASE_NAMES, type Progress } from "../../model/progress.js";
import type { PlanState } from "../../store/plans.js";
import { post } from "../api.js";
import { useAction } from "../hooks.js";
import { counted, countedOrders, t } from "../language.js";
import { Failure } from "../parts/status.js";

const DUTCH_PHASES: Record<Progress["phase"], string> = {
  roads: "Stops op de kaart zetten",
  "travel-times": "Reistijden berekenen",
  search: "Zoeken",
  "exact-times": "De routes precies doorrekenen",
};

export function Running({ state: { id, progress } }: { state: PlanState }): VNode {
  const stopping = useAction();
  const { phase, elapsedSeconds = 0, best } = progress ?? {};
  const vehicles = best && counted(best.vehicles, "vehicle/vehicles", "wagen/wagens");
  return (
    <div>
      <h2>{phase ? t(PHASE_NAMES[phase], DUTCH_PHASES[phase]) : t("Waiting for its turn", "Wacht op zijn beurt")}…</h2>
      <progress aria-label={t("Planning", "Plannen")} />
      <p role="status">
        {elapsedSeconds.toFixed(0)} s
        {best && `: ${countedOrders(best.served)} ${t(`on ${vehicles} so far`, `op ${vehicles} tot nu toe`)}`}
      </p>
      <button type="button" disabled={stopping.isBusy} onClick={() => stopping.run(() => post(`plans/${id}/cancel`))}>
        {stopping.isBusy ? t("Stopping…", "Stoppen…") : t("Stop and keep the best", "Stop en houd de beste")}
      </button>
      <Failure error={stopping.error} />
    </div>
  );
}

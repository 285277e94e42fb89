import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { CHANGE_KINDS, type Plan } from "../../model/plan.js";
import { ApiError } from "../api.js";
import { counted, difference, t } from "../language.js";
import type { Placing } from "../map/placing.js";
import { Failure } from "../parts/status.js";
import type { Desk } from "./desk.js";
import { ClosureNotice, DispatchNotice, LateNotice } from "./notices.js";
import { Overview } from "./overview.js";
import { RouteSheet } from "./route-sheet.js";
import { Running } from "./running.js";
import type { Versions } from "./versions.js";

interface Props {
  versions: Versions;
  desk?: Desk;
  onTime(time: number): void;
  onPlacing(placing: Placing): void;
}

export function PlanPanel({ versions, desk, onTime, onPlacing }: Props): VNode {
  const { record, parent, progress, isLoading, error } = versions;
  const running = desk?.running ?? progress;
  return (
    <div>
      <div class="toolbar">
        <div class="actions">
          {desk?.route ? (
            <button type="button" class="link" onClick={() => desk.select({})}>
              ← {t("All routes", "Alle routes")}
            </button>
          ) : (
            <a href="#/">← {t("New plan", "Nieuw")}</a>
          )}
          {desk && <UndoButtons desk={desk} />}
        </div>
        {desk && (
          <output class="quiet" aria-busy={desk.isBusy}>
            {parent?.plan && outcomeOf(desk.plan, parent.plan)}
          </output>
        )}
        <Failure
          error={desk?.error ?? error ?? (record?.error && new ApiError(0, record.error.message, record.error.errors))}
        />
      </div>
      {running ? <Running state={running} /> : isLoading && !desk && <p class="quiet">{t("Loading…", "Laden…")}</p>}
      {record?.status === "cancelled" && (
        <p class="warning">
          {desk
            ? t(
                "Stopped early: this is the best plan found by then.",
                "Eerder gestopt: dit is de beste planning tot dat moment.",
              )
            : t("This plan was stopped before it had any routes.", "Deze planning is gestopt voordat er routes waren.")}
        </p>
      )}
      {desk && (
        <>
          <LateNotice desk={desk} />
          <ClosureNotice desk={desk} />
          <DispatchNotice desk={desk} />
          {desk.route && <RouteSheet {...{ desk, onTime, onPlacing }} route={desk.route} />}
          <div hidden={desk.route !== undefined}>
            <Overview desk={desk} onPlacing={onPlacing} />
          </div>
        </>
      )}
    </div>
  );
}

function UndoButtons({ desk: { undo, redo } }: { desk: Desk }): VNode {
  useEffect(() => {
    const onKey = ({ key, ctrlKey, metaKey, shiftKey, target }: KeyboardEvent): void => {
      const isTyping = target instanceof Element && target.matches("input, textarea");
      if (!(ctrlKey || metaKey) || isTyping || !/^[yz]$/i.test(key)) return;
      (shiftKey || /y/i.test(key) ? redo : undo)?.();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [undo, redo]);
  return (
    <>
      <button type="button" disabled={!undo} onClick={undo}>
        {t("Undo", "Herstel")}
      </button>
      <button type="button" disabled={!redo} onClick={redo}>
        {t("Redo", "Opnieuw")}
      </button>
    </>
  );
}

/** What the last step did. */
function outcomeOf({ summary, violations, changes = [] }: Plan, before: Plan): string {
  const verbs = {
    added: t("added", "toegevoegd"),
    cancelled: t("cancelled", "geannuleerd"),
    moved: t("moved", "verplaatst"),
    reordered: "",
    dropped: t("taken off", "van de route"),
  };
  const counts = CHANGE_KINDS.flatMap((kind) => {
    const count = changes.filter(({ change }) => change === kind).length;
    return count > 0 && verbs[kind] ? `${count} ${verbs[kind]}` : [];
  });
  const [seconds, meters] = (["durationSeconds", "distanceMeters"] as const).map(
    (key) => summary[key] - before.summary[key],
  );
  const broken =
    violations.length > 0 ? [counted(violations.length, "broken rule/broken rules", "overtreding/overtredingen")] : [];
  return `${t("Last step", "Laatste stap")}: ${[...counts, difference(seconds, meters), ...broken].join(", ")}`;
}

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { isCustomerStop } from "../../model/plan-stops.js";
import { clockOn } from "../clock.js";
import { t } from "../language.js";
import { CheckField, TimeField } from "../parts/fields.js";
import { Failure } from "../parts/status.js";
import { Table } from "../parts/table.js";
import type { Desk } from "./desk.js";

/** The drivers' pages, and the replan of a day that has begun. */
export function UnderWay({ desk }: { desk: Desk }): VNode {
  const { plan, date, dispatch, present, isBusy } = desk;
  const rows = plan.routes.flatMap(({ vehicle, stops }) => {
    const page = dispatch.pages.find((each) => each.vehicle === vehicle);
    const customers = stops.filter(isCustomerStop);
    const done = customers.filter((stop) => dispatch.doneAt(vehicle, stop) !== undefined);
    const url = new URL(`.${page?.path}`, location.href).href;
    return page
      ? [
          [
            <a href={url} target="_blank" rel="noreferrer">
              {t("Page of", "Pagina van")} {vehicle}
            </a>,
            `${done.length}/${customers.length}`,
            <CopyButton text={url} />,
          ],
        ]
      : [];
  });
  return (
    <>
      <h3>{t("The drivers", "De chauffeurs")}</h3>
      {rows.length > 0 ? (
        <>
          <Table header={[t("For a phone", "Voor de telefoon"), t("Done", "Klaar"), ""]} rows={rows} />
          <button type="button" class="link" onClick={dispatch.withdraw}>
            {t("Close these pages", "Sluit deze pagina's")}
          </button>
        </>
      ) : (
        <button type="button" disabled={dispatch.action.isBusy} onClick={dispatch.send}>
          {t("Make pages for their phones", "Maak pagina's voor hun telefoon")}
        </button>
      )}
      <Failure error={dispatch.action.error} />
      <h3>{t("During the day", "Tijdens de dag")}</h3>
      <form
        class="fields"
        onSubmit={(event) => {
          event.preventDefault();
          desk.replan(present.now);
        }}
      >
        <CheckField
          label={t("The day has begun: keep what is past", "De dag is begonnen: houd vast wat gereden is")}
          disabled={present.isCertain}
          value={present.hasBegun}
          onValue={(hasBegun = false) => present.change({ hasBegun })}
        />
        <TimeField
          label={t("It is now", "Het is nu")}
          value={typeof present.now === "number" ? clockOn(date, present.now) : present.now}
          onValue={(now) => present.change({ now, hasBegun: true })}
        />
        <button type="submit" class="beside" disabled={isBusy}>
          {t("Replan from now", "Herplan vanaf nu")}
        </button>
      </form>
    </>
  );
}

/** A page that is not served over https has no clipboard, and shows the text for copying by hand. */
function CopyButton({ text }: { text: string }): VNode {
  const [copied, setCopied] = useState<string>();
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(text);
    setCopied(text);
  };
  return (
    <button
      type="button"
      class="link"
      onClick={() => copy().catch(() => prompt(t("Copy this link", "Kopieer deze link"), text))}
    >
      {copied === text ? t("Copied", "Gekopieerd") : t("Copy link", "Kopieer link")}
    </button>
  );
}

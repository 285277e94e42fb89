import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { StopChoice } from "../../model/edits.js";
import type { Plan, PlanStop } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import { clockOn } from "../clock.js";
import { t } from "../language.js";
import type { Desk } from "./desk.js";
import { choiceOf } from "./lookup.js";

const MOST_FOUND: number = 8;

interface Found extends Pick<PlanStop, "id" | "name" | "address"> {
  stop: StopChoice;
  where: string;
}

function plain(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Every word has to be in the id, the name or the address. An order with just that id comes first. */
function search({ routes, unassigned }: Plan, date: string, text: string): Found[] {
  const words = plain(text).split(/\s+/).filter(Boolean);
  const matches = ({ id, name = "", address }: Pick<PlanStop, "id" | "name" | "address">): boolean =>
    words.length > 0 && words.every((word) => plain(`${id} ${name} ${address?.text ?? ""}`).includes(word));
  const planned = routes.flatMap(({ vehicle, stops }) =>
    stops
      .filter((stop) => isCustomerStop(stop) && matches(stop))
      .map((stop) => ({ ...stop, stop: choiceOf(stop), where: `${vehicle}, ${clockOn(date, stop.start)}` })),
  );
  const waiting = unassigned.filter(matches).map((order) => ({
    ...order,
    stop: { id: order.id, part: order.parts?.[0] },
    where: t("unassigned", "niet ingepland"),
  }));
  return [...waiting, ...planned].sort((a, b) => Number(b.id === text.trim()) - Number(a.id === text.trim()));
}

export function CustomerSearch({ desk: { plan, date, select } }: { desk: Desk }): VNode {
  const [text, setText] = useState("");
  const found = search(plan, date, text).slice(0, MOST_FOUND);
  const label = t("Find a customer, order or address", "Zoek een klant, order of adres");
  const open = ({ stop }: Found): void => {
    select({ stop });
    setText("");
  };
  return (
    <div class="search">
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={text}
        onInput={({ currentTarget }) => setText(currentTarget.value)}
        onKeyDown={({ key }) => key === "Enter" && found[0] && open(found[0])}
      />
      {found.map((each) => (
        <button type="button" class="choice" onClick={() => open(each)}>
          <b>{each.name ?? each.id}</b> <span>{each.where}</span>
          <small>{each.address?.text}</small>
        </button>
      ))}
      {text.trim() !== "" && found.length === 0 && <p class="quiet">{t("Nothing found.", "Niets gevonden.")}</p>}
    </div>
  );
}

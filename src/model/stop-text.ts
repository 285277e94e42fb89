/** How a stop is named for people, in the terminal, in reports and on the page. */

import { type Language, translatorTo, type Wording, wording } from "./language.js";
import type { Period, PlanRoute, PlanStop } from "./plan.js";
import { unitName } from "./unit-names.js";

/** `order 12` or `depot North`. An order list's only depot has the id "depot", which is said once. */
export function kindAndId({ kind, id }: { kind: string; id: string }): string {
  return id === kind ? id : `${kind} ${id}`;
}

/** An order goes by its id alone. */
export function stopLabel({ kind, id, part }: Pick<PlanStop, "kind" | "id" | "part">): string {
  return kind === "order" ? `${id}${part ? ` part ${part.number}` : ""}` : kindAndId({ kind, id });
}

export function amountText(amounts: number[]): string {
  return amounts.map((amount) => Number(amount.toPrecision(10))).join("/");
}

/** `600 kg, 2 pallets`, or without units `600/2`. What is zero is left out, where a unit tells the others apart. */
export function loadText(amounts: number[] = [], units: string[] = [], language: Language = "en"): string {
  if (!amounts.some(Boolean)) return "";
  const local = (some: number[]): string => amountText(some).replaceAll(".", translatorTo(language)(".", ","));
  if (!units.every(Boolean) || units.length === 0) return local(amounts);
  return amounts
    .flatMap((amount, at) => (amount === 0 ? [] : `${local([amount])} ${unitName(units[at], language, amount)}`))
    .join(", ");
}

/** What a driver needs to know of a stop besides its times. */
export function notesOn(
  { notes, part, setupSeconds, breaks = [], late, leg }: PlanStop,
  clock: (time: number) => string,
  duration: (seconds: number) => string,
  language: Language = "en",
): string[] {
  const t = translatorTo(language);
  const period = ({ start, end }: Period): string => `${clock(start)} ${t("to", "tot")} ${clock(end)}`;
  const moved = (verb: string, amounts: number[] = []): string[] =>
    amounts.some(Boolean) ? [`${verb} ${amountText(amounts)}`] : [];
  return [
    ...(leg?.breaks ?? []).map((pause) => `${t("break on the way", "pauze onderweg")} ${period(pause)}`),
    ...(notes ? [notes] : []),
    ...moved(t("unload", "los"), part?.delivery),
    ...moved(t("load", "laad"), part?.pickup),
    ...(setupSeconds ? [`${t("set-up", "opstellen")} ${duration(setupSeconds)}`] : []),
    ...breaks.map((pause) => `${t("break", "pauze")} ${period(pause)}`),
    ...(late ? [`${duration(late.seconds)} ${t("late", "te laat")}`] : []),
    ...(leg?.toll ? [`${t("toll", "tol")} ${leg.toll.toFixed(2)}`] : []),
  ];
}

/** What comes off the vehicle at a stop, and what goes on. A depot takes in all that is on board. */
export function handledAt({ stops }: PlanRoute, position: number): { unload?: number[]; load?: number[] } {
  const { kind, delivery, pickup, part, load } = stops[position];
  if (kind !== "depot") return { unload: delivery ?? part?.delivery, load: pickup ?? part?.pickup };
  return { unload: stops[position - 1]?.load, load };
}

/** As it was given and, if it was taken for another, that too. */
export function addressLine({ address }: Pick<PlanStop, "address">, language: Language = "en"): string {
  const isOther = address?.found !== undefined && address.match === "house";
  return `${address?.text ?? ""}${isOther ? ` (${translatorTo(language)("found as", "gevonden als")} ${address.found})` : ""}`;
}

const KINDS: Record<PlanStop["kind"], Wording> = {
  depot: wording("depot", "depot"),
  order: wording("order", "order"),
  pickup: wording("pickup", "laden"),
  delivery: wording("delivery", "lossen"),
};

/** By its name where it has one. */
export function stopTitle(
  { kind, id, part, name }: Pick<PlanStop, "kind" | "id" | "part" | "name">,
  language: Language,
): string {
  const label = id.toLowerCase().startsWith(kind) ? id : `${KINDS[kind][language]} ${id}`;
  const title = name === undefined ? label : kind === "pickup" || kind === "delivery" ? `${label}, ${name}` : name;
  return part ? `${title} ${translatorTo(language)("part", "deel")} ${part.number}` : title;
}

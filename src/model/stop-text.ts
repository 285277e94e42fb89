/** How a stop is named for people, in the terminal, in reports and on the page. */
import type { PlanStop } from "./plan.js";

/** An order goes by its id alone. */
export function stopLabel({ kind, id, part }: Pick<PlanStop, "kind" | "id" | "part">): string {
  return kind === "order" ? `${id}${part ? ` part ${part.number}` : ""}` : `${kind} ${id}`;
}

export function amountText(amounts: number[]): string {
  return amounts.map((amount) => Number(amount.toPrecision(10))).join("/");
}

/** What a driver needs to know of a stop besides its times. */
export function notesOn(
  { notes, part, setupSeconds, breaks = [], late, leg }: PlanStop,
  clock: (time: number) => string,
  duration: (seconds: number) => string,
): string[] {
  const moved = (verb: string, amounts: number[] = []): string[] =>
    amounts.some((amount) => amount > 0) ? [`${verb} ${amountText(amounts)}`] : [];
  return [
    ...(leg?.breaks ?? []).map(({ start, end }) => `break on the way ${clock(start)} to ${clock(end)}`),
    ...(notes ? [notes] : []),
    ...moved("unload", part?.delivery),
    ...moved("load", part?.pickup),
    ...(setupSeconds ? [`set-up ${duration(setupSeconds)}`] : []),
    ...breaks.map(({ start, end }) => `break ${clock(start)} to ${clock(end)}`),
    ...(late ? [`${duration(late.seconds)} late`] : []),
    ...(leg?.toll ? [`toll ${leg.toll.toFixed(2)}`] : []),
  ];
}

/** One route on a phone. It needs no script, so it works on any phone and over a poor connection. */
import { keyOf } from "../../model/checked-problem.js";
import type { DriverReport } from "../../model/driver-report.js";
import { type Language, translatorTo } from "../../model/language.js";
import type { Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { toLonLat } from "../../model/projection.js";
import { calendarOf } from "../../model/time.js";
import { type Fragment, html, htmlPage, type Markup } from "../html.js";
import { RouteClock } from "../route-clock.js";
import { type DriverStop, driverStops, longDate } from "./driver-stops.js";

export interface DriverView {
  plan: Plan;
  vehicle: string;
  reports: DriverReport[];
  language: Language;
  /** An iPhone opens its navigation by another kind of link. */
  isApple: boolean;
}

const STYLE: Markup = html`
  body { font-size: 17px; padding: 0 .75rem 4rem; max-width: 34rem; background: #f0f3f7; overflow-wrap: anywhere }
  header { display: flex; justify-content: space-between; align-items: baseline; gap: 1rem; padding-top: .75rem } h1 { margin: 0; font-size: 1.4rem }
  header + p { margin: 0 0 .75rem; color: #4a5666 } ol { list-style: none; margin: 0; padding: 0 }
  li { background: #fff; border-radius: 10px; margin: .6rem 0; padding: .7rem .85rem; border: 2px solid #fff; scroll-margin-top: 5rem }
  li.next { border-color: #0065a0 } li.done { background: none; border-color: #d5dbe3; color: #4a5666 }
  h2 { display: flex; justify-content: space-between; gap: .75rem; margin: 0; font-size: 1.1rem } time { white-space: nowrap } li p { margin: .15rem 0 }
  .note { background: #fff6d8; border-radius: 6px; padding: .25rem .5rem } .broken { color: #a3160e; font-weight: 600 }
  form { display: flex; gap: .6rem; margin-top: .6rem; align-items: center } form > * { flex: 1 }
  form a, button { font: inherit; font-weight: 600; text-align: center; text-decoration: none; padding: .7rem; border: 1.5px solid #0065a0; border-radius: 8px; background: #fff; color: #0065a0 }
  .next button { background: #0065a0; color: #fff } .done form { margin: 0 } .done button { flex: none; border: 0; background: none; font-weight: 400; text-decoration: underline }`;

export function driverPage(view: DriverView): string {
  const { plan, vehicle, reports, language } = view;
  const t = translatorTo(language);
  const route = plan.routes.find((each) => each.vehicle === vehicle);
  const other =
    language === "nl"
      ? html`<a href="?language=en" lang="en">English</a>`
      : html`<a href="?language=nl" lang="nl">Nederlands</a>`;
  const head = html`<header><h1>${vehicle}</h1>${other}</header>`;
  if (!route)
    return htmlPage(
      vehicle,
      STYLE,
      [
        head,
        html`<p>${t("The present plan has no route for this vehicle.", "De huidige planning heeft geen route voor deze wagen.")}</p>`,
      ],
      language,
    );

  const doneAt = new Map(
    reports.filter((report) => report.vehicle === vehicle).map((report) => [keyOf(report), report.at]),
  );
  const stops = driverStops(plan, route, language);
  const customers = stops.filter(({ stop }) => stop.kind !== "depot");
  const open = customers.filter(({ stop }) => !doneAt.has(keyOf(stop)));
  const next = open[0] ?? stops[stops.length - 1];
  const progress = `${customers.length - open.length} ${t("of", "van")} ${customers.length} ${t("done", "klaar")}`;
  const cards = stops.map((own, position) =>
    card(view, route, own, position, doneAt.get(keyOf(own.stop)), own === next),
  );
  return htmlPage(
    vehicle,
    STYLE,
    [head, html`<p>${longDate(new RouteClock(plan, route).date, language)}. ${progress}.</p><ol>${cards}</ol>`],
    language,
  );
}

function card(
  view: DriverView,
  route: PlanRoute,
  own: DriverStop,
  position: number,
  doneAt: number | undefined,
  isNext: boolean,
): Markup {
  const t = translatorTo(view.language);
  const { stop, address, window, arrive, leave, unload, load, notes, violations } = own;
  const isCustomer = stop.kind !== "depot";
  const title = `${isCustomer ? `${position}. ` : ""}${own.title}`;
  const action = (isDone: boolean): string =>
    `?${new URLSearchParams({ stop: keyOf(stop), done: String(isDone), language: view.language })}`;
  if (doneAt !== undefined) {
    const when = new RouteClock(view.plan, route).short(doneAt);
    return html`<li class="done"><form method="post" action="${action(false)}"><span>✓ ${title} <time>${when}</time></span><button>${t("Undo", "Herstel")}</button></form></li>`;
  }
  const line = (label: string, text: string): Fragment => text !== "" && html`<p>${label}: <b>${text}</b></p>`;
  const navigation = navigationLink(view, stop);
  const buttons = [
    navigation && html`<a href="${navigation}">${t("Navigate", "Navigeer")}</a>`,
    isCustomer && html`<button>${t("Done", "Klaar")}</button>`,
  ];
  return html`<li${isNext && html` class="next" id="next"`}><h2><span>${title}</span><time>${arrive || leave}</time></h2>
${address && html`<p>${address}</p>`}${stop.kind === "order" && stop.name && html`<p>Order ${stop.id}</p>`}${line(t("Window", "Venster"), window)}${line(t("Unload", "Lossen"), unload)}${line(t("Load", "Laden"), load)}${!isCustomer && arrive && line(t("Leave", "Vertrek"), leave)}
${notes.map((note) => html`<p class="note">${note}</p>`)}${violations.map((text) => html`<p class="broken">${text}</p>`)}
${buttons.some(Boolean) && html`<form method="post" action="${action(true)}">${buttons}</form>`}</li>`;
}

/** It opens an app, and names no host. Where Spits has not found the house, the app may know the address better. */
function navigationLink({ plan, isApple }: DriverView, { location, address }: PlanStop): string | undefined {
  if (!location) return undefined;
  const { lon, lat } = toLonLat(location, calendarOf(plan).locale.crs);
  const point = `${lat.toFixed(6)},${lon.toFixed(6)}`;
  const target =
    (address?.match ?? "house") === "house" ? point : encodeURIComponent(Buffer.from(address?.text ?? "").toString());
  return isApple ? `maps://?daddr=${target}` : `geo:${point}?q=${target}`;
}

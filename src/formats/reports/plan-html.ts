import type { MapGeometry } from "../../maps/map-geometry.js";
import { type Language, translatorTo } from "../../model/language.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { requestIdsOf, servedCount } from "../../model/plan-stops.js";
import { reasonText } from "../../model/rule-text.js";
import { type Fragment, html, htmlPage, type Markup } from "../html.js";
import { planSummary } from "../plan-text.js";
import { RouteClock } from "../route-clock.js";
import { counted, localDistance, localDuration } from "../text-table.js";
import { type DriverStop, driverStops, longDate } from "./driver-stops.js";
import { planSvg } from "./plan-svg.js";

const STYLE: Markup = html`
  td { font-variant-numeric: tabular-nums } th { color: #5a6675; font-weight: 500 } h2 { margin-bottom: 0 } h2 + p { margin-top: 0 }
  .sheet td:not(:nth-child(2)) { width: 1% } .sheet span { white-space: nowrap } .sheet td:nth-child(2) { overflow-wrap: anywhere }
  .sheet td { padding-block: .4rem } .sheet i, .sheet strong { display: block } .sheet strong { color: #a3160e } small { color: #5a6675 }
  .tick { display: inline-block; width: 1.1em; height: 1.1em; border: 1.5px solid #5a6675; border-radius: 3px }
  @page { margin: 12mm }
  @media print { body { font-size: 9.5pt; line-height: 1.3; padding: 0 } .sheet td { padding: .25rem .5rem .25rem 0 } .sheet th { font-size: 8pt; padding-right: .5rem } section + section, figure + section { break-before: page } tr { break-inside: avoid } section h2 { margin-top: 0 } }`;

function table(header: string[], rows: Fragment[][], className: string = ""): Markup {
  return html`<table class="${className}"><thead><tr>${header.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody></table>`;
}

function sheet(plan: Plan, route: PlanRoute, language: Language): Markup {
  const t = translatorTo(language);
  const stops = driverStops(plan, route, language);
  const titles = {
    window: t("Window", "Venster"),
    arrive: t("Arrive", "Aank."),
    leave: t("Leave", "Vertr."),
    unload: t("Unload", "Lossen"),
    load: t("Load", "Laden"),
  } satisfies Partial<Record<keyof DriverStop, string>>;
  const columns = (Object.keys(titles) as (keyof typeof titles)[]).filter((column) =>
    stops.some((stop) => stop[column]),
  );
  const rows = stops.map((own, position) => {
    const { stop, title, address, notes, violations } = own;
    const isCustomer = stop.kind !== "depot";
    return [
      isCustomer && position,
      html`<b>${title}</b> ${stop.kind === "order" && stop.name && html`<small>${stop.id}</small>`}${address && html`<div>${address}</div>`}
${notes.map((note) => html`<i>${note}</i>`)}${violations.map((text) => html`<strong>${text}</strong>`)}`,
      ...columns.map((column) => own[column].split(", ").map((line) => html`<div><span>${line}</span></div>`)),
      isCustomer && html`<span class="tick"></span>`,
    ];
  });
  const { durationSeconds, distanceMeters } = route.summary;
  return html`<section><h2>${route.vehicle}, ${longDate(new RouteClock(plan, route).date, language)}</h2>
<p>${counted(requestIdsOf(route.stops).length, "order")}, ${localDuration(durationSeconds, language)}, ${localDistance(distanceMeters, language)}</p>
${table(["", "Stop", ...columns.map((column) => titles[column]), ""], rows, "sheet")}</section>`;
}

/** One file that needs no other. In print, each driver's sheet is a page of its own. */
export function planHtml(plan: Plan, geometry: MapGeometry | undefined, language: Language): string {
  const t = translatorTo(language);
  const { routes, unassigned, warnings, summary } = plan;
  const date = plan.startsAt.slice(0, 10);
  const inDutch = `${date}: ${counted(servedCount(plan), "order")} op ${counted(summary.vehicles, "wagen")}, ${localDuration(summary.durationSeconds, "nl")}, ${localDistance(summary.distanceMeters, "nl")}`;
  const body = [
    html`<h1>${t("Delivery plan", "Rittenplanning")}</h1><p>${t(planSummary(plan), inDutch)}</p>`,
    warnings.map((warning) => html`<p>${t("Warning", "Let op")}: ${warning}.</p>`),
    unassigned.length > 0 && [
      html`<h2>${t("Unassigned", "Niet gepland")}</h2>`,
      table(
        ["Order", t("Name", "Naam"), t("Address", "Adres"), t("Why", "Waarom")],
        unassigned.map((order) => [order.id, order.name, order.address?.text, reasonText(order, language)]),
      ),
    ],
    geometry && html`<figure style="margin: 1rem 0">${planSvg(plan, geometry, language)}</figure>`,
    routes.map((route) => sheet(plan, route, language)),
  ];
  return htmlPage(`${t("Plan for", "Planning voor")} ${date}`, STYLE, body, language);
}

/** The drivers' sheets alone. */
export function sheetsHtml(plan: Plan, language: Language): string {
  const sheets = plan.routes.map((route) => sheet(plan, route, language));
  return htmlPage(plan.routes.map(({ vehicle }) => vehicle).join(", "), STYLE, sheets, language);
}

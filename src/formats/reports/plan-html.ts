import type { MapGeometry } from "../../maps/map-geometry.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { hasArrival, hasDeparture } from "../../model/plan-stops.js";
import { stopLabel } from "../../model/stop-text.js";
import { type Fragment, html, htmlPage, type Markup } from "../html.js";
import { planSummary, totalsText } from "../plan-text.js";
import { RouteClock } from "../route-clock.js";
import { planSvg } from "./plan-svg.js";
import { plainCell, sheetRows } from "./route-sheets.js";

const STYLE: Markup = html`
  td { font-variant-numeric: tabular-nums } th { color: #5a6675; font-weight: 500 } h2 { margin-bottom: 0 } h2 + p { margin-top: 0 }
  @media print { body { font-size: 11pt; padding: 0 } section + section, figure + section { break-before: page } tr { break-inside: avoid } }`;

function table(header: string[], rows: Fragment[][]): Markup {
  return html`<table><thead><tr>${header.map((title) => html`<th scope="col">${title}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</tbody></table>`;
}

function sheet(plan: Plan, route: PlanRoute): Markup {
  const clock = new RouteClock(plan, route);
  const rows = sheetRows(plan, route, clock).map(
    ([position, _kind, _id, name, window, arrival, start, departure, km, load, note], at) => {
      const [arrives, starts, leaves] = [arrival, start, departure].map((time) => String(plainCell(time)).slice(0, -3));
      const cells = [
        position,
        stopLabel(route.stops[at]),
        name,
        window,
        hasArrival(route, at) ? arrives : "",
        ...(hasDeparture(route, at) ? [starts, leaves] : ["", ""]),
        at > 0 ? km : "",
        load,
        note,
      ];
      return cells.map(plainCell);
    },
  );
  return html`<section><h2>${route.vehicle}, ${clock.date}</h2><p>${totalsText(route.summary)}</p>
${table(["", "Stop", "Name", "Window", "Arrive", "Start", "Leave", "km", "Load", "Notes"], rows)}</section>`;
}

/** One file that needs no other. In print, each driver's sheet is a page of its own. */
export function planHtml(plan: Plan, geometry: MapGeometry | undefined): string {
  const { routes, unassigned, warnings } = plan;
  return htmlPage(`Plan for ${plan.startsAt.slice(0, 10)}`, STYLE, [
    html`<h1>Delivery plan</h1><p>${planSummary(plan)}</p>`,
    warnings.map((warning) => html`<p>Warning: ${warning}.</p>`),
    unassigned.length > 0 && [
      html`<h2>Unassigned</h2>`,
      table(
        ["Order", "Name", "Reason", "Why"],
        unassigned.map(({ id, name, reason, message }) => [id, name, reason, message]),
      ),
    ],
    geometry && html`<figure style="margin: 1rem 0">${planSvg(plan, geometry)}</figure>`,
    routes.map((route) => sheet(plan, route)),
  ]);
}

/** The drivers' sheets alone. */
export function sheetsHtml(plan: Plan): string {
  return htmlPage(
    plan.routes.map(({ vehicle }) => vehicle).join(", "),
    STYLE,
    plan.routes.map((route) => sheet(plan, route)),
  );
}

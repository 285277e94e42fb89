import { type MapGeometry, routeColour } from "../../maps/map-geometry.js";
import { type Box, boxAround, overlaps, type Point } from "../../model/coordinates.js";
import { type Language, translatorTo } from "../../model/language.js";
import type { Plan, PlanStop } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import { stopLabel } from "../../model/stop-text.js";
import { pointsOf } from "../../roads/link.js";
import { groupBy } from "../../util/arrays.js";
import { type Fragment, html, type Markup } from "../html.js";

const PANEL: number = 560;
const MARGIN: number = 24;
const TITLE_HEIGHT: number = 30;
const [LETTER_WIDTH, LABEL_HEIGHT]: number[] = [6.5, 10];
const LABEL_ROOM: number = 130;
const LEGEND_WIDTH: number = 140;
const LEGEND_HEIGHT: number = 20;
/** More ids than this would hide the routes. */
const MOST_LABELS: number = 120;

/** Two maps side by side, as in the thesis' Appendix C: each route's sequence, and the roads that it takes. */
export function planSvg(
  { routes }: Plan,
  { courses, background, warnings }: MapGeometry,
  language: Language = "en",
): Markup {
  const stops = routes.flatMap((route) => route.stops);
  const box = boxAround([...stops.flatMap(({ location }) => location ?? []), ...pointsOf(courses.flat(2))], 200);
  const scale = (PANEL - 2 * MARGIN) / Math.max(box.maxX - box.minX, box.maxY - box.minY);
  const height = routes.length > 0 ? Math.round(scale * (box.maxY - box.minY)) + 2 * MARGIN : MARGIN;
  const onPaper = ({ x, y }: Point): number[] =>
    [PANEL / 2 + scale * (x - (box.minX + box.maxX) / 2), MARGIN + scale * (box.maxY - y)].map(
      (at) => Math.round(2 * at) / 2,
    );
  const path = (points: Point[]): string =>
    `M${points
      .map((point) => onPaper(point).join(" "))
      .filter((text, at, all) => text !== all[at - 1])
      .join("L")}`;

  const isLabelled = stops.length <= MOST_LABELS;
  const marker = ({ kind, id, name = id, location }: PlanStop, colour: string): Fragment => {
    const [x, y] = onPaper(location ?? { x: 0, y: 0 });
    if (kind === "depot")
      return html`<rect x="${x - 5}" y="${y - 5}" width="10" height="10" stroke="#fff"><title>${name}</title></rect>`;
    return html`<circle cx="${x}" cy="${y}" r="${isLabelled ? 3.5 : 1.6}" fill="${colour}"><title>${name}</title></circle>`;
  };
  const labels = isLabelled && labelsOf(stops, onPaper);
  const panel = (left: number, title: string, under: Fragment, lineOf: (route: number) => Point[]): Markup => html`
<text x="${left + MARGIN}" y="20" font-weight="bold">${title}</text>
<svg x="${left + 4}" y="${TITLE_HEIGHT}" width="${PANEL - 8}" height="${height}"><rect width="100%" height="100%" fill="#f7f8fa"/>${under}
${routes.map((_, at) => html`<path d="${path(lineOf(at))}" fill="none" stroke="${routeColour(at)}" stroke-width="${routes.length > 14 ? 1 : 2}" stroke-linejoin="round"/>`)}
${routes.map((route, at) => route.stops.map((stop) => marker(stop, routeColour(at))))}${labels}</svg>`;

  const perRow = (2 * PANEL) / LEGEND_WIDTH;
  const legend = routes.map(({ vehicle }, at) => {
    const [x, y] = [
      MARGIN + LEGEND_WIDTH * (at % perRow),
      TITLE_HEIGHT + height + LEGEND_HEIGHT * (1 + Math.floor(at / perRow)),
    ];
    return html`<path d="M${x} ${y - 4}h18" stroke="${routeColour(at)}" stroke-width="3"/><text x="${x + 24}" y="${y}">${vehicle}</text>`;
  });
  const roads =
    routes.length > 0 &&
    html`<path d="${background
      .map((line) => path(pointsOf(line)))
      .filter((text) => text.includes("L"))
      .join("")}" fill="none" stroke="#ccd2da"/>`;
  const note = warnings.map(
    (warning) =>
      html`<text x="${PANEL + MARGIN}" y="${TITLE_HEIGHT + 16}" font-size="11" fill="#a3160e">${warning}</text>`,
  );
  const whole = TITLE_HEIGHT + height + LEGEND_HEIGHT * (1 + Math.ceil(routes.length / perRow));
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${2 * PANEL} ${whole}" font-family="sans-serif" font-size="13" role="img" aria-label="The routes, and the roads that they use">
<rect width="100%" height="100%" fill="#fff"/>${panel(0, "Routes", "", (at) => routes[at].stops.flatMap(({ location }) => location ?? []))}
${panel(PANEL, translatorTo(language)("Roads used", "Gereden wegen"), roads, (at) => pointsOf(courses[at].flat()))}${legend}${note}</svg>
`;
}

/**
 * Stops at one point share a label. Near the right edge it stands to their left, so that it is not cut off. A label that
 * would lie over another is left out.
 */
function labelsOf(stops: PlanStop[], onPaper: (point: Point) => number[]): Markup[] {
  const pointOf = ({ location }: PlanStop): number[] => onPaper(location ?? { x: 0, y: 0 });
  const taken: Box[] = [];
  return [...groupBy(stops.filter(isCustomerStop), (stop) => pointOf(stop).join()).values()].flatMap(
    ([first, ...more]) => {
      const [x, y] = pointOf(first);
      const [left, anchor] = x > PANEL - LABEL_ROOM ? [x - 5, "end"] : [x + 5, "start"];
      const text = `${stopLabel(first)}${more.length > 0 ? ` and ${more.length} more` : ""}`;
      const width = LETTER_WIDTH * text.length;
      const minX = anchor === "end" ? left - width : left;
      const box = { minX, maxX: minX + width, minY: y - LABEL_HEIGHT, maxY: y };
      if (taken.some((other) => overlaps(other, box))) return [];
      taken.push(box);
      return html`<text x="${left}" y="${y - 5}" font-size="11" text-anchor="${anchor}">${text}</text>`;
    },
  );
}

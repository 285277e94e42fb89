import type { Standing } from "./report.js";

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM]: number[] = [720, 380, 64, 150, 40, 48];
/** From the Okabe-Ito palette, which colour-blind readers can tell apart. */
const COLOURS: string[] = ["#d55e00", "#56b4e9", "#0072b2", "#009e73", "#cc79a7"];
const GAP_TICKS: number[] = [0.03, 0.1, 0.3, 1, 3, 10];

/** Mean gap against time limit as SVG, on logarithmic axes, with a line per solver and number of threads. */
export function gapPlot(title: string, standings: Standing[]): string {
  const points = standings.map(({ label, results, meanGap }) => ({
    line: label.replace(/, [^,]*$/, ""),
    seconds: results[0].seconds,
    gap: Math.max(GAP_TICKS[0], 100 * meanGap),
  }));
  const times = [...new Set(points.map(({ seconds }) => seconds))];
  const share = (value: number, all: number[]): number =>
    Math.log(value / Math.min(...all)) / Math.log(Math.max(...all) / Math.min(...all));
  const x = (seconds: number): number => Math.round(LEFT + (WIDTH - LEFT - RIGHT) * share(seconds, times));
  const y = (gap: number): number => Math.round(HEIGHT - BOTTOM - (HEIGHT - TOP - BOTTOM) * share(gap, GAP_TICKS));
  const lines = [...new Set(points.map(({ line }) => line))].flatMap((name, index) => {
    const own = points.filter(({ line }) => line === name).map(({ seconds, gap }) => [x(seconds), y(gap)]);
    const [endX, endY] = own[own.length - 1];
    return [
      `<polyline points="${own.join(" ")}" fill="none" stroke="${COLOURS[index]}" stroke-width="2.5"/>`,
      ...own.map(([atX, atY]) => `<circle cx="${atX}" cy="${atY}" r="4" fill="${COLOURS[index]}"/>`),
      `<text x="${endX + 10}" y="${endY + 4}">${name}</text>`,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#222">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<text x="${LEFT}" y="22" font-weight="bold">${title}</text>`,
    ...GAP_TICKS.map(
      (gap) =>
        `<path d="M${LEFT} ${y(gap)}H${WIDTH - RIGHT}" stroke="#ddd"/><text x="${LEFT - 10}" y="${y(gap) + 4}" text-anchor="end">${gap}%</text>`,
    ),
    ...times.map(
      (seconds) => `<text x="${x(seconds)}" y="${HEIGHT - BOTTOM + 22}" text-anchor="middle">${seconds} s</text>`,
    ),
    ...lines,
    "</svg>\n",
  ].join("\n");
}

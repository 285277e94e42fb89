/** A table in Markdown, as the docs show it. The first row is the header. */
export function markdownTable(rows: (string | number)[][]): string {
  const line = (cells: (string | number)[]): string => `| ${cells.join(" | ")} |\n`;
  return `${line(rows[0])}|${"---|".repeat(rows[0].length)}\n${rows.slice(1).map(line).join("")}`;
}

export function mean(values: number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

/** The value that this share of all values is at or below. */
export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];
}

/** A dash stands for a figure that cannot be had, such as the mean of no values. */
export function percent(share: number): string {
  if (!Number.isFinite(share)) return "-";
  return `${(100 * share).toFixed(2).replace(/^-(0\.00)$/, "$1")}%`;
}

export function inSeconds(seconds: number): string {
  return `${seconds.toFixed(seconds < 3 ? 2 : 1)} s`;
}

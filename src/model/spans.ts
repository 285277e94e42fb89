import type { Span } from "./time.js";

/** Sorted and apart. */
export function joinOverlapping(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

/** What is left of some spans once others are taken out. */
export function withoutSpans(spans: Span[], others: Span[]): Span[] {
  return others.reduce(
    (left, [start, end]) =>
      left.flatMap(([from, to]) => {
        const sides: Span[] = [
          [from, Math.min(to, start)],
          [Math.max(from, end), to],
        ];
        return sides.filter((side) => side[0] < side[1]);
      }),
    spans,
  );
}

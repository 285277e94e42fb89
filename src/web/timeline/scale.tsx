import type { VNode } from "preact";
import { t } from "../language.js";

export const BAR_KINDS = ["driving", "waiting", "service", "break", "window", "rush"] as const;
export type BarKind = (typeof BAR_KINDS)[number];

export function barName(kind: BarKind): string {
  return {
    driving: t("driving", "rijden"),
    waiting: t("waiting", "wachten"),
    service: t("service", "laden en lossen"),
    break: t("break", "pauze"),
    window: t("window", "venster"),
    rush: t("rush hour", "spits"),
  }[kind];
}

/** The hours that the timeline spans, in seconds since the date began. */
export class Scale {
  readonly from: number;
  readonly until: number;

  constructor(from: number, until: number) {
    this.from = from;
    this.until = until;
  }

  /** The style that puts an element on a track between two moments. */
  between(from: number, to: number = from): { left: string; right: string } {
    return { left: `${this.percent(from)}%`, right: `${100 - this.percent(to)}%` };
  }

  bar(kind: BarKind, from: number, to: number, title?: string): VNode {
    return <i class={kind} title={title} style={this.between(from, to)} />;
  }

  /** The moments from its start on, this many seconds apart. */
  steps(size: number): number[] {
    return Array.from(
      { length: Math.min(700, Math.floor((this.until - this.from) / size)) },
      (_, at) => this.from + at * size,
    );
  }

  private percent(moment: number): number {
    const { from, until } = this;
    return (100 * (Math.max(from, Math.min(until, moment)) - from)) / (until - from);
  }
}

import type { VNode } from "preact";
import { routeColour } from "../../maps/map-geometry.js";
import { t } from "../language.js";

interface Props {
  title: string;
  /** Each with a value per quarter of an hour. */
  series: { label?: string; values: number[] }[];
  /** The quarter to mark. */
  now: number;
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM]: number[] = [320, 150, 30, 12, 8, 20];

/** Steps through one day, from zero up. */
export function DayChart({ title, series, now }: Props): VNode {
  const highest = Math.max(1, ...series.flatMap(({ values }) => values));
  const step = [1, 2, 5, 10, 20, 30, 60, 120].find((size) => highest / size <= 4) ?? 60 * Math.ceil(highest / 240);
  const ticks = Array.from({ length: Math.ceil(highest / step) + 1 }, (_, at) => at * step);
  const x = (quarter: number): number => LEFT + ((WIDTH - LEFT - RIGHT) * quarter) / 96;
  const y = (value: number): number => HEIGHT - BOTTOM - ((HEIGHT - TOP - BOTTOM) * value) / ticks[ticks.length - 1];
  return (
    <figure class="chart">
      <figcaption>
        {title}
        {series.map(
          ({ label }, at) =>
            label && <span key={label} style={{ color: routeColour(at) }}>{`${at === 0 ? "━" : "╍"} ${label}`}</span>,
        )}
      </figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`${title}: ${t("at most", "hoogstens")} ${Math.round(highest)}`}
      >
        {ticks.map((tick) => (
          <g key={tick}>
            <path d={`M${LEFT} ${y(tick)}H${WIDTH - RIGHT}`} stroke="#e3e7ec" />
            <text x={LEFT - 5} y={y(tick) + 4} text-anchor="end">
              {tick}
            </text>
          </g>
        ))}
        {[0, 6, 12, 18, 24].map((hour) => (
          <text key={hour} x={x(4 * hour)} y={HEIGHT - 4} text-anchor="middle">{`${hour}${t("h", "u")}`}</text>
        ))}
        <path d={`M${x(now + 0.5)} ${TOP}V${HEIGHT - BOTTOM}`} stroke="#1c2430" />
        {series.map(({ label, values }, at) => (
          <path
            key={label}
            d={`M${x(0)} ${y(values[0])}${values.map((value, quarter) => `V${y(value)}H${x(quarter + 1)}`).join("")}`}
            fill="none"
            stroke={routeColour(at)}
            stroke-width="2"
            stroke-dasharray={at > 0 ? "5 3" : undefined}
          />
        ))}
      </svg>
    </figure>
  );
}

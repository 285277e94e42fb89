import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { routeColour } from "../../maps/map-geometry.js";
import type { PlanRoute } from "../../model/plan.js";
import { requestIdsOf, servedCount } from "../../model/plan-stops.js";
import { dayOn, formatDate } from "../clock.js";
import { duration, figure, t } from "../language.js";
import type { Placing } from "../map/placing.js";
import { Table } from "../parts/table.js";
import { Comparison } from "./comparison.js";
import { CustomerSearch } from "./customer-search.js";
import type { Desk } from "./desk.js";
import { Downloads } from "./downloads.js";
import { dropZone } from "./drag.js";
import { loadsOf, locksOn, violationsOn } from "./lookup.js";
import { UnassignedList, ViolationList, WarningList } from "./notices.js";
import { OrderForm } from "./order-form.js";
import { UnderWay } from "./under-way.js";

export function Overview({ desk, onPlacing }: { desk: Desk; onPlacing(placing: Placing): void }): VNode {
  const { id, plan, date, problem, isBusy } = desk;
  const { summary, routes } = plan;
  const [isAdding, setIsAdding] = useState(false);
  const figures = [
    [t("orders", "orders"), figure(servedCount(plan))],
    [t("vehicles", "wagens"), figure(summary.vehicles)],
    [t("hours", "uur"), figure(summary.durationSeconds / 3600, 1)],
    ["km", figure(summary.distanceMeters / 1000)],
  ];
  return (
    <div>
      <h2>{formatDate(date)}</h2>
      <dl class="figures">
        {figures.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <ViolationList desk={desk} />
      <UnassignedList desk={desk} onPlacing={onPlacing} />
      <WarningList warnings={plan.warnings} />
      <CustomerSearch desk={desk} />
      <div class="actions">
        <button type="button" aria-expanded={isAdding} disabled={!problem} onClick={() => setIsAdding(!isAdding)}>
          {t("New order", "Nieuwe order")}
        </button>
        <button type="button" disabled={isBusy} onClick={desk.improve}>
          {problem?.locks?.length ? t("Improve the rest", "Verbeter de rest") : t("Improve", "Verbeter")}
        </button>
      </div>
      {isAdding && problem && <OrderForm desk={desk} problem={problem} onClose={() => setIsAdding(false)} />}
      <Downloads
        id={id}
        formats={{
          html: t("Route sheets", "Ritlijsten"),
          xlsx: "Excel",
          csv: "CSV",
          ...(routes[0]?.stops[0].location && { geojson: "GeoJSON", svg: "SVG" }),
        }}
      />
      <RouteTable desk={desk} />
      <UnderWay desk={desk} />
      <h3>{t("Traffic", "Verkeer")}</h3>
      <Comparison key={id} id={id} plan={plan} />
    </div>
  );
}

function RouteTable({ desk: { plan, problem, date, select } }: { desk: Desk }): VNode {
  const dayOf = ({ stops }: PlanRoute): string => dayOn(date, stops[0].arrival);
  const showsDays = plan.routes.some((route) => dayOf(route) !== dayOn(date, 0));
  const fullness = (route: PlanRoute): VNode | undefined => {
    const shares = loadsOf(route, problem).flatMap(({ most, capacity }) => (capacity ? most / capacity : []));
    const percent = Math.round(100 * Math.max(...shares));
    return shares.length > 0 ? <span class={percent > 100 ? "broken" : undefined}>{percent}%</span> : undefined;
  };
  return (
    <Table
      header={[
        t("Vehicle", "Wagen"),
        ...(showsDays ? [t("Day", "Dag")] : []),
        "Orders",
        t("Full", "Vol"),
        t("Time", "Tijd"),
        "km",
      ]}
      rows={plan.routes.map((route, index) => [
        <div {...dropZone({ vehicle: route.vehicle })}>
          <button type="button" class="link" onClick={() => select({ vehicle: route.vehicle })}>
            <i class="swatch" style={{ background: routeColour(index) }} />
            {route.vehicle}
          </button>
          {locksOn(route, problem).some(({ keep }) => keep === "route") && (
            <span class="tag">{t("locked", "vast")}</span>
          )}
          {violationsOn(plan, route).length > 0 && (
            <span class="tag broken" title={t("It breaks a rule", "Er is een overtreding")}>
              !
            </span>
          )}
        </div>,
        ...(showsDays ? [dayOf(route)] : []),
        requestIdsOf(route.stops).length,
        fullness(route),
        duration(route.summary.durationSeconds),
        figure(route.summary.distanceMeters / 1000, 1),
      ])}
    />
  );
}

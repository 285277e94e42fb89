import type { VNode } from "preact";
import { counted, formatDuration, formatKilometres } from "../../formats/text-table.js";
import { routeColour } from "../../maps/map-geometry.js";
import type { Plan, PlanRoute } from "../../model/plan.js";
import { hasArrival, hasDeparture, requestIdsOf, servedCount } from "../../model/plan-stops.js";
import { PHASE_NAMES } from "../../model/progress.js";
import { notesOn, stopLabel } from "../../model/stop-text.js";
import type { PlanRecord, PlanState } from "../../store/plans.js";
import { ApiError, download, post, withQuery } from "../api.js";
import { clockOn, dayOn, formatDate } from "../clock.js";
import { type Loaded, useAction } from "../hooks.js";
import { Failure } from "../parts/status.js";
import { Table } from "../parts/table.js";
import { Comparison } from "./comparison.js";

interface Props {
  id: string;
  record: Loaded<PlanRecord>;
  progress?: PlanState;
  selected?: string;
  onSelect(vehicle: string | undefined): void;
  onTime(time: number): void;
}

export function PlanPanel({ id, record: { value, error }, progress, selected, onSelect, onTime }: Props): VNode {
  const plan = value?.plan;
  const route = plan?.routes.find(({ vehicle }) => vehicle === selected);
  return (
    <div>
      {route ? (
        <button type="button" class="link" onClick={() => onSelect(undefined)}>
          ← All routes
        </button>
      ) : (
        <a href="#/">← New plan</a>
      )}
      <Failure error={error ?? (value?.error && new ApiError(0, value.error.message, value.error.errors))} />
      {!value && !error && <Running id={id} state={progress} />}
      {value?.status === "cancelled" && (
        <p class="warning">
          {plan
            ? "Stopped early: this is the best plan found by then."
            : "This plan was stopped before it had any routes."}
        </p>
      )}
      {plan && route && <RouteSheet id={id} date={plan.startsAt.slice(0, 10)} route={route} onTime={onTime} />}
      <div hidden={route !== undefined}>{plan && <Overview id={id} plan={plan} onSelect={onSelect} />}</div>
    </div>
  );
}

function Running({ id, state }: { id: string; state?: PlanState }): VNode {
  const stopping = useAction();
  if (!state) return <p class="quiet">Loading…</p>;
  const { phase, elapsedSeconds = 0, best } = state.progress ?? {};
  return (
    <div>
      <h2>{phase ? PHASE_NAMES[phase] : "Waiting for its turn"}…</h2>
      <progress aria-label="Planning" />
      <p role="status">
        {elapsedSeconds.toFixed(0)} s
        {best && `: ${counted(best.served, "order")} on ${counted(best.vehicles, "vehicle")} so far`}
      </p>
      <button type="button" disabled={stopping.isBusy} onClick={() => stopping.run(() => post(`plans/${id}/cancel`))}>
        {stopping.isBusy ? "Stopping…" : "Stop and keep the best"}
      </button>
      <Failure error={stopping.error} />
    </div>
  );
}

function Overview({ id, plan, onSelect }: { id: string; plan: Plan; onSelect(vehicle: string): void }): VNode {
  const { summary, routes, unassigned, violations, warnings } = plan;
  const date = plan.startsAt.slice(0, 10);
  const dayOf = ({ stops }: PlanRoute): string => dayOn(date, stops[0].arrival);
  const showsDays = routes.some((route) => dayOf(route) !== dayOn(date, 0));
  const ordersOn = ({ stops }: PlanRoute): number => requestIdsOf(stops).length;
  const figures = {
    orders: servedCount(plan).toLocaleString("en"),
    vehicles: summary.vehicles,
    hours: (summary.durationSeconds / 3600).toFixed(1),
    km: Math.round(summary.distanceMeters / 1000).toLocaleString("en"),
  };
  return (
    <div>
      <h2>{formatDate(date)}</h2>
      <dl class="figures">
        {Object.entries(figures).map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      {unassigned.length > 0 && (
        <details class="failure" open={unassigned.length <= 5}>
          <summary>{counted(unassigned.length, "order")} unassigned</summary>
          <ul>
            {unassigned.map((order) => (
              <li key={order.id}>
                <b>{order.name ?? order.id}</b>: {order.message}
              </li>
            ))}
          </ul>
        </details>
      )}
      {violations.length > 0 && (
        <details class="failure" open={violations.length <= 5}>
          <summary>{counted(violations.length, "broken rule")}</summary>
          <ul>
            {violations.map(({ vehicle, stop, message }) => (
              <li>
                <b>{vehicle}</b>, at {stop}: {message}
              </li>
            ))}
          </ul>
        </details>
      )}
      {warnings.length > 0 && (
        <details class="warning">
          <summary>{counted(warnings.length, "warning")}</summary>
          <ul>
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </details>
      )}
      <Downloads
        id={id}
        formats={{
          xlsx: "Excel",
          csv: "CSV",
          html: "Report",
          ...(routes[0]?.stops[0].location && { geojson: "GeoJSON", svg: "SVG" }),
        }}
      />
      <Comparison id={id} plan={plan} />
      <h3>Routes</h3>
      <Table
        header={["Vehicle", ...(showsDays ? ["Day"] : []), "Orders", "Time", "km"]}
        rows={routes.map((route, index) => [
          <button type="button" class="link" onClick={() => onSelect(route.vehicle)}>
            <i class="swatch" style={{ background: routeColour(index) }} />
            {route.vehicle}
          </button>,
          ...(showsDays ? [dayOf(route)] : []),
          ordersOn(route),
          formatDuration(route.summary.durationSeconds),
          formatKilometres(route.summary.distanceMeters),
        ])}
      />
    </div>
  );
}

function RouteSheet({
  id,
  date,
  route,
  onTime,
}: {
  id: string;
  date: string;
  route: PlanRoute;
  onTime(time: number): void;
}): VNode {
  const { vehicle, summary, stops } = route;
  const clock = (time: number): string => clockOn(date, time);
  const day = dayOn(date, stops[0].arrival);
  return (
    <div>
      <h2>{vehicle}</h2>
      <p class="quiet">
        {day !== dayOn(date, 0) && `${day}: `}
        {formatDuration(summary.durationSeconds)}, of which {formatDuration(summary.drivingSeconds)} driving;{" "}
        {formatKilometres(summary.distanceMeters)} km
      </p>
      <Downloads id={id} vehicle={vehicle} formats={{ html: "Printable sheet", xlsx: "Excel", csv: "CSV" }} />
      <Table
        header={["Stop", "Arrive", "Leave", "Load"]}
        rows={stops.map((stop, position) => {
          const { kind, id: own, part, name, arrival, departure, load } = stop;
          const label =
            kind === "order"
              ? stopLabel({ kind, id: name ?? `order ${own}`, part })
              : kind === "depot"
                ? (name ?? stopLabel(stop))
                : `${stopLabel(stop)}${name ? `, ${name}` : ""}`;
          return [
            <>
              <button type="button" class="link" onClick={() => onTime(arrival)}>
                {kind === "depot" ? label : `${position}. ${label}`}
              </button>
              {notesOn(stop, clock, formatDuration).map((note) => (
                <small class="note">{note}</small>
              ))}
            </>,
            hasArrival(route, position) && clock(arrival),
            hasDeparture(route, position) && clock(departure),
            load.map((amount) => Number(amount.toFixed(2))).join("/"),
          ];
        })}
      />
    </div>
  );
}

function Downloads({ id, vehicle, formats }: { id: string; vehicle?: string; formats: Record<string, string> }): VNode {
  const { run, isBusy, error } = useAction();
  return (
    <fieldset class="downloads">
      <legend>Download</legend>
      {Object.entries(formats).map(([format, label]) => (
        <button
          type="button"
          key={format}
          aria-busy={isBusy}
          onClick={() => run(() => download(withQuery(`plans/${id}/export`, { format, vehicle })))}
        >
          {label}
        </button>
      ))}
      <Failure error={error} />
    </fieldset>
  );
}

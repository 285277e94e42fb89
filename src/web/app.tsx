import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Box, Point } from "../model/coordinates.js";
import { DUTCH, type Locale } from "../model/locale.js";
import type { VehicleBody } from "../model/vehicle-profile.js";
import { get } from "./api.js";
import { setTimeZone, today } from "./clock.js";
import { Header, type Tab, tabName } from "./header.js";
import { useLoaded, usePlanId } from "./hooks.js";
import { language, t } from "./language.js";
import { useCongestion } from "./map/congestion.js";
import { useCourses } from "./map/courses.js";
import { MapView, type Subject } from "./map/map-view.js";
import { OrderOverlay, PathOverlay, PlanOverlay } from "./map/overlays.js";
import type { Placing } from "./map/placing.js";
import { SiteOverlay } from "./map/site-overlay.js";
import { NewPlan } from "./orders/new-plan.js";
import { OrderTable } from "./orders/order-table.js";
import { type Orders, useOrders } from "./orders/use-orders.js";
import { EarlierPlans } from "./panels/earlier-plans.js";
import { NetworkPanel } from "./panels/network-panel.js";
import { PathPanel, useFastestPath } from "./panels/path-panel.js";
import { RoadPanel } from "./panels/road-panel.js";
import { SitesPanel } from "./panels/sites-panel.js";
import { useSites } from "./panels/use-sites.js";
import { type Desk, useDesk } from "./plan/desk.js";
import { PlanPanel } from "./plan/plan-panel.js";
import { useVersions } from "./plan/versions.js";
import { Timeline } from "./timeline/timeline.js";

export interface NetworkStatus {
  revision: number;
  links: number;
  extent: Box | null;
  locale: Locale;
  isExample: boolean;
}

const MORNING_RUSH: number = 8 * 3600;

export function App(): VNode {
  const [planId, openPlan] = usePlanId();
  const [tab, setTab] = useState<Tab>("plan");
  const [, setLanguage] = useState(language());
  /** They go up when the key or the roads change, which loads what depends on them again. */
  const [keys, setKeys] = useState(0);
  const [edits, setEdits] = useState(0);
  const [chosenTime, setTime] = useState<number>();
  const [chosenDate, setDate] = useState<string>();
  const [linkId, setLinkId] = useState<string>();
  const [ends, setEnds] = useState<string[]>([]);
  const [body, setBody] = useState<VehicleBody>({});
  const [placing, setPlacing] = useState<Placing>();
  const [showsRoutes, setShowsRoutes] = useState(true);

  const network = useLoaded(() => get<NetworkStatus>("network"), [keys]);
  const versions = useVersions(planId, openPlan, keys);
  const desk = useDesk(versions);
  setTimeZone(((desk ? desk.plan.locale : network.value?.locale) ?? DUTCH).timeZone);
  const newDate = chosenDate ?? today();
  const date = desk?.date ?? newDate;
  const orders = useOrders(newDate, setDate);
  const { courses, warning } = useCourses(desk, versions.line);
  // A plan that is being opened decides the date and the view, so the roads wait for it.
  const isOpening = versions.isLoading && !versions.record && !versions.progress;
  const hasRoads = Boolean(network.value?.extent) && !isOpening;
  const congestion = useCongestion(hasRoads, date);
  const measuredAt = congestion?.measuredAt;
  const time = chosenTime ?? Math.max(0, measuredAt ?? MORNING_RUSH);
  const sites = useSites(tab === "network", keys);
  const path = useFastestPath(ends, body, date, time, edits);

  // Layout effects, because a plain one runs later and would undo a click made in between.
  useLayoutEffect(() => setTab("plan"), [planId, desk?.route?.vehicle ?? null, desk?.stop]);
  useLayoutEffect(() => setPlacing(undefined), [planId, tab, orders.serial]);

  const pick = (point: Point, link: string | undefined): void => {
    if (tab === "path") setEnds([...(ends.length === 1 ? ends : []), `${Math.round(point.x)},${Math.round(point.y)}`]);
    else if (tab === "network" && sites.chosen) sites.choose(undefined);
    else if (link !== undefined && (tab === "road" || !(desk?.route ?? orders.reading))) {
      setLinkId(link);
      setTab("road");
    } else if (tab === "plan") desk?.select({});
  };
  const isNew = tab === "plan" && planId === undefined;
  const hasRoutes = desk !== undefined && tab !== "path" && !(tab === "network" && sites.all?.length);
  const takesClicks = tab !== "road" && !placing;

  return (
    <div class={isNew ? "page new-plan" : "page"}>
      <Header tab={tab} onTab={setTab} onLanguage={setLanguage} onKey={() => setKeys(keys + 1)} />
      <aside aria-label={tabName(tab)} data-scrolls>
        <div hidden={!isNew}>
          <NewPlan network={network} orders={orders} date={newDate} onDate={setDate} onPlan={openPlan} />
        </div>
        {tab === "plan" && planId && (
          <PlanPanel key={versions.line} versions={versions} desk={desk} onTime={setTime} onPlacing={setPlacing} />
        )}
        {tab === "earlier" && <EarlierPlans key={keys} onOpen={() => setTab("plan")} />}
        {tab === "road" && (
          <RoadPanel
            {...{ linkId, date, time }}
            weekday={congestion?.weekday}
            onLink={setLinkId}
            onEdit={() => setEdits(edits + 1)}
          />
        )}
        {tab === "path" && <PathPanel {...{ ends, body, path, date, time, edits }} onBody={setBody} onEnds={setEnds} />}
        {tab === "network" && <SitesPanel sites={sites} />}
        {tab === "network" && <NetworkPanel key={keys} network={network} />}
      </aside>
      <main>
        <MapView
          {...{ edits, date, time, measuredAt, placing }}
          network={isOpening ? undefined : network.value}
          subject={subjectOf(desk, versions.line, orders)}
          isUnderRoutes={hasRoutes && showsRoutes && tab !== "road"}
          note={warning}
          linkId={tab === "road" ? linkId : undefined}
          onPlacing={setPlacing}
          onPick={pick}
          controls={
            hasRoutes && (
              <label>
                <input type="checkbox" checked={showsRoutes} onChange={() => setShowsRoutes(!showsRoutes)} />{" "}
                {t("routes", "routes")}
              </label>
            )
          }
        >
          {hasRoutes && showsRoutes && courses && <PlanOverlay {...{ desk, courses, time, takesClicks }} />}
          {tab === "plan" && !desk && !isOpening && <OrderOverlay orders={orders} takesClicks={takesClicks} />}
          {tab === "path" && <PathOverlay ends={ends} line={path.value?.geometry} />}
          {tab === "network" && <SiteOverlay sites={sites} />}
        </MapView>
        {isNew && orders.list && orders.reading ? (
          <OrderTable
            key={orders.serial}
            orders={orders}
            list={orders.list}
            reading={orders.reading}
            onPlacing={setPlacing}
          />
        ) : (
          <Timeline {...{ desk, date, time }} congestion={congestion?.quarters} onTime={setTime} onDate={setDate} />
        )}
      </main>
    </div>
  );
}

/** The selected route, or else the whole plan, or else the orders that are about to be planned. */
function subjectOf(desk: Desk | undefined, line: unknown, { serial, reading }: Orders): Subject {
  if (!desk) return { key: serial, points: reading?.stops.flatMap(({ point }) => point ?? []) ?? [] };
  // An order that is far from any road may lie on the other side of the world.
  const unassigned = desk.route ? [] : desk.plan.unassigned.filter(({ reason }) => reason !== "location");
  const stops = desk.route?.stops ?? desk.plan.routes.flatMap((route) => route.stops);
  return {
    key: line,
    points: [...stops, ...unassigned].flatMap(({ location }) => location ?? []),
  };
}

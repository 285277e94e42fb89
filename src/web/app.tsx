import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { MapGeometry } from "../maps/map-geometry.js";
import type { Box, Point } from "../model/coordinates.js";
import { DUTCH, type Locale } from "../model/locale.js";
import type { VehicleBody } from "../model/vehicle-profile.js";
import type { PlanState } from "../store/plans.js";
import { follow, get, withQuery } from "./api.js";
import { setTimeZone, today } from "./clock.js";
import { useLoaded, usePlanId } from "./hooks.js";
import { MapView } from "./map/map-view.js";
import { EarlierPlans } from "./panels/earlier-plans.js";
import { NetworkPanel } from "./panels/network-panel.js";
import { NewPlan } from "./panels/new-plan.js";
import { PathPanel, useFastestPath } from "./panels/path-panel.js";
import { PlanPanel } from "./panels/plan-panel.js";
import { RoadPanel } from "./panels/road-panel.js";
import { KeyDialog } from "./parts/key-dialog.js";
import { Timeline } from "./parts/timeline.js";

const TABS = ["Plan", "Earlier", "Road", "Path", "Network"] as const;
type Tab = (typeof TABS)[number];

export interface NetworkStatus {
  revision: number;
  links: number;
  extent: Box | null;
  locale: Locale;
  isExample: boolean;
}

const MORNING_RUSH: number = 8 * 3600;

export function App(): VNode {
  const planId = usePlanId();
  const [tab, setTab] = useState<Tab>("Plan");
  /** They go up when the key or the roads change, which loads what depends on them again. */
  const [keys, setKeys] = useState(0);
  const [edits, setEdits] = useState(0);
  const [progress, setProgress] = useState<PlanState>();
  const [selected, setSelected] = useState<string>();
  const [time, setTime] = useState(MORNING_RUSH);
  const [chosenDate, setDate] = useState<string>();
  const [linkId, setLinkId] = useState<string>();
  const [ends, setEnds] = useState<string[]>([]);
  const [body, setBody] = useState<VehicleBody>({});

  const network = useLoaded(() => get<NetworkStatus>("network"), [keys]);
  const record = useLoaded(planId !== undefined && ((signal) => follow(planId, setProgress, signal)), [planId, keys]);
  const plan = record.value?.plan ?? undefined;
  setTimeZone(((plan ? plan.locale : network.value?.locale) ?? DUTCH).timeZone);
  const newDate = chosenDate ?? today();
  const date = plan?.startsAt.slice(0, 10) ?? newDate;
  const courses = useLoaded(plan && (() => get<Omit<MapGeometry, "background">>(`plans/${planId}/courses`)), [
    plan && planId,
  ]);
  // A plan that is being opened decides the date and the view, so the roads wait for it.
  const isOpening = planId !== undefined && !record.value && !record.error && progress?.id !== planId;
  const hasRoads = Boolean(network.value?.extent) && !isOpening;
  const congestion = useLoaded(
    hasRoads && (() => get<{ quarters: number[]; weekday: number }>(withQuery("speeds/congestion", { date }))),
    [hasRoads, date],
  );
  const path = useFastestPath(ends, body, date, time, edits);

  // A layout effect, because a plain one runs later and would undo a click made in between.
  useLayoutEffect(() => {
    setSelected(undefined);
    setTab("Plan");
  }, [planId]);

  const pick = (point: Point, link: string | undefined): void => {
    if (tab === "Path") setEnds([...(ends.length === 1 ? ends : []), `${Math.round(point.x)},${Math.round(point.y)}`]);
    else if (link !== undefined) {
      setLinkId(link);
      setTab("Road");
    }
    // Letting go of a route zooms out, which someone who just missed a road does not want.
    else if (tab !== "Road") setSelected(undefined);
  };
  const select = (vehicle: string | undefined): void => {
    setSelected(vehicle);
    setTab("Plan");
  };

  return (
    <div class="page">
      <header>
        <h1>Spits</h1>
        <nav aria-label="Panels">
          {TABS.map((name) => (
            <button type="button" key={name} aria-current={name === tab} onClick={() => setTab(name)}>
              {name}
            </button>
          ))}
        </nav>
        <a href="docs">API</a>
        <KeyDialog onChange={() => setKeys(keys + 1)} />
      </header>
      <aside aria-label={tab}>
        <div hidden={tab !== "Plan" || planId !== undefined}>
          <NewPlan network={network} date={newDate} onDate={setDate} />
        </div>
        {tab === "Plan" && planId && (
          <PlanPanel
            key={planId}
            id={planId}
            record={record}
            progress={progress?.id === planId ? progress : undefined}
            selected={selected}
            onSelect={setSelected}
            onTime={setTime}
          />
        )}
        {tab === "Earlier" && <EarlierPlans key={keys} onOpen={() => setTab("Plan")} />}
        {tab === "Road" && (
          <RoadPanel
            linkId={linkId}
            date={date}
            weekday={congestion.value?.weekday}
            time={time}
            onLink={setLinkId}
            onEdit={() => setEdits(edits + 1)}
          />
        )}
        {tab === "Path" && (
          <PathPanel
            ends={ends}
            body={body}
            onBody={setBody}
            path={path}
            date={date}
            time={time}
            edits={edits}
            onEnds={setEnds}
          />
        )}
        {tab === "Network" && <NetworkPanel key={keys} network={network} />}
      </aside>
      <main>
        <MapView
          network={isOpening ? undefined : network.value}
          edits={edits}
          date={date}
          time={time}
          plan={plan}
          hidesPlan={tab === "Path"}
          courses={courses.value?.courses}
          note={courses.value?.warnings[0]}
          selected={selected}
          linkId={tab === "Road" ? linkId : undefined}
          ends={tab === "Path" ? ends : []}
          path={tab === "Path" ? path.value?.geometry : undefined}
          prefersRoads={tab === "Road"}
          onPick={pick}
          onSelect={select}
        />
        <Timeline
          plan={plan}
          date={date}
          time={time}
          congestion={congestion.value?.quarters}
          selected={selected}
          onTime={setTime}
          onDate={setDate}
          onSelect={select}
        />
      </main>
    </div>
  );
}

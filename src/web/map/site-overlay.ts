/** The measuring sites, and an arrow for each directed link that the chosen one can be pinned to. */
import L from "leaflet";
import { useContext, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { PinChoice } from "../../upkeep/traffic/site-map.js";
import { language } from "../language.js";
import { choiceText } from "../panels/sites-panel.js";
import { isLeftOver, isOn, type Sites } from "../panels/use-sites.js";
import { ALARM, badge, dot, INK, MapContext, ring, useLayer } from "./layers.js";

const PLACED: string = "#1a7f4b";
const CLOSE_ZOOM: number = 13;
const MANY_SITES: number = 2000;

export function SiteOverlay({ sites }: { sites: Sites }): null {
  const { all = [], chosen } = sites;
  const map = useContext(MapContext);
  const latest = useRef(sites);
  latest.current = sites;
  const dots = useMemo(() => {
    const size = all.length > MANY_SITES ? 2.5 : 5;
    // Those that are left over are drawn last, and so on top.
    const marks = all
      .toSorted((a, b) => Number(isLeftOver(a[3])) - Number(isLeftOver(b[3])))
      .map(([id, x, y, status]) =>
        dot({ x, y }, isLeftOver(status) ? ALARM : PLACED, size + Number(isLeftOver(status)), { weight: 0.5 }).on(
          "click",
          () => latest.current.choose(id),
        ),
      );
    return L.layerGroup(marks);
  }, [sites.all]);
  const arrows = useMemo(() => {
    if (!chosen?.site.location) return undefined;
    const marks = chosen.choices.map((choice) =>
      arrowOf(choice, isOn(chosen.site, choice)).on("click", () => latest.current.pin(choice)),
    );
    return L.layerGroup([ring(chosen.site.location, INK, 12), ...marks]);
  }, [chosen, language()]);
  useLayer(dots);
  useLayer(arrows);
  useLayoutEffect(() => {
    const point = chosen?.site.location;
    if (point) map?.setView([point.y, point.x], Math.max(CLOSE_ZOOM, map.getZoom()), { animate: false });
  }, [map, chosen?.site.id]);
  return null;
}

function arrowOf(choice: PinChoice, isChosen: boolean): L.Marker {
  const arrow = badge(choice, "arrow", "↑", isChosen ? PLACED : INK, 22, { title: choiceText(choice) });
  ((arrow.options.icon as L.DivIcon).options.html as HTMLElement).style.rotate = `${choice.bearing}deg`;
  return arrow;
}

/**
 * Dragging a stop, with a mouse or a finger. It can be dropped on any element that has the attributes of `dropZone`.
 * While it lasts the body has the class `dragging`, which brings those elements out.
 */
import type { Destination, PlanEdit, StopChoice } from "../../model/edits.js";
import type { Plan } from "../../model/plan.js";
import type { Desk } from "./desk.js";
import { locate } from "./lookup.js";

/** A pointer that moves less than this clicks. */
const LEAST_PIXELS: number = 5;
/** A list scrolls while the pointer is this near its edge. */
const EDGE_PIXELS: number = 14;
const SCROLL_PIXELS: number = 8;

/** `position` is that of the stop before which it comes. Without a vehicle, it is taken off its route. */
export function dropZone(destination: Destination): { "data-drop": string } {
  return { "data-drop": JSON.stringify(destination) };
}

/** Undefined if nothing would change. */
export function editFor(plan: Plan, stop: StopChoice, { vehicle, position }: Destination): PlanEdit | undefined {
  const own = locate(plan, stop);
  if (vehicle === undefined) return own && { type: "unassign", id: stop.id };
  if (position === undefined || own?.route.vehicle !== vehicle)
    // A shipment has two stops, and one gap does not say where the other goes.
    return { type: "move", id: stop.id, part: stop.part, vehicle, position: stop.kind ? undefined : position };
  const index = position > own.position ? position - 1 : position;
  return index === own.position ? undefined : { type: "move", ...stop, vehicle, position: index };
}

/** For `onPointerDown`. */
export function dragging(desk: Desk, stop: StopChoice, label: string): (event: PointerEvent) => void {
  return (event) => {
    if (event.button !== 0 || desk.isBusy) return;
    track(event, label, async (destination) => {
      const edit = editFor(desk.plan, stop, destination);
      if (edit && (await desk.edit(edit))) desk.select({ vehicle: destination.vehicle });
    });
  };
}

function track(start: PointerEvent, label: string, onDrop: (destination: Destination) => void): void {
  const ghost = Object.assign(document.createElement("div"), { className: "ghost", textContent: label });
  const over = new AbortController();
  let [x, y] = [start.clientX, start.clientY];
  let zone: HTMLElement | null | undefined;
  const aim = (): void => {
    zone?.removeAttribute("data-over");
    zone = document.elementFromPoint(x, y)?.closest<HTMLElement>("[data-drop]");
    zone?.setAttribute("data-over", "");
    ghost.style.translate = `${x + 10}px ${y + 10}px`;
  };
  const scroller = setInterval(() => ghost.isConnected && scrollNear(x, y) && aim(), 16);
  const end = (): void => {
    over.abort();
    clearInterval(scroller);
    ghost.remove();
    zone?.removeAttribute("data-over");
    document.body.classList.remove("dragging");
  };
  const move = (event: PointerEvent): void => {
    [x, y] = [event.clientX, event.clientY];
    if (!ghost.isConnected && Math.hypot(x - start.clientX, y - start.clientY) < LEAST_PIXELS) return;
    document.body.classList.add("dragging");
    document.body.append(ghost);
    aim();
  };
  const drop = (): void => {
    // The browser follows a drag with a click, which would select something.
    if (ghost.isConnected)
      addEventListener("click", (event) => event.stopPropagation(), {
        capture: true,
        once: true,
        signal: AbortSignal.timeout(0),
      });
    end();
    if (zone?.dataset.drop) onDrop(JSON.parse(zone.dataset.drop));
  };
  const { signal } = over;
  addEventListener("pointermove", move, { signal });
  addEventListener("pointerup", drop, { signal });
  addEventListener("selectstart", (event) => event.preventDefault(), { signal });
  addEventListener("pointercancel", end, { signal });
  addEventListener("keydown", ({ key }) => key === "Escape" && end(), { signal });
}

/** Says whether it scrolled. */
function scrollNear(x: number, y: number): boolean {
  const list = document.elementFromPoint(x, y)?.closest("[data-scrolls]");
  if (!list) return false;
  const { top, bottom } = list.getBoundingClientRect();
  const before = list.scrollTop;
  list.scrollTop += SCROLL_PIXELS * (Number(y > bottom - EDGE_PIXELS) - Number(y < top + EDGE_PIXELS));
  return list.scrollTop !== before;
}

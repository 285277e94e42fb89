/** The sites on the map, and the one that is being looked at. */
import { useState } from "preact/hooks";
import type { DirectedLink } from "../../roads/link.js";
import type { MapSite, PinChoice } from "../../upkeep/traffic/site-map.js";
import type { SiteJson } from "../../upkeep/traffic/sites.js";
import { get, put, remove } from "../api.js";
import { useAction, useLatest, useLoaded } from "../hooks.js";

export interface Sites {
  all?: MapSite[];
  chosen?: { site: SiteJson; choices: PinChoice[] };
  error?: unknown;
  choose(id: string | undefined): void;
  /** Of the chosen site. Without a link, it is left to matching again. */
  pin(link: DirectedLink | undefined): void;
}

/** `keys` goes up when the API key changes. */
export function useSites(isShown: boolean, keys: number): Sites {
  const [id, choose] = useState<string>();
  const [pins, setPins] = useState(0);
  const action = useAction(id);
  const path = `sites/${encodeURIComponent(id ?? "")}`;
  const all = useLoaded(isShown && (() => get<{ items: MapSite[] }>("sites/map")), [isShown, keys, pins]);
  const chosen = useLoaded(id !== undefined && (() => get<Required<Sites>["chosen"]>(`${path}/choices`)), [id, pins]);
  return {
    all: useLatest(all.value?.items),
    chosen: useLatest(chosen.value, id),
    error: action.error ?? chosen.error ?? all.error,
    choose,
    pin: (link) =>
      void action.run(async () => {
        await (link ? put(`${path}/pin`, { linkId: link.linkId, direction: link.direction }) : remove(`${path}/pin`));
        setPins((count) => count + 1);
      }),
  };
}

export function isOn({ status, links }: SiteJson, { linkId, direction }: DirectedLink): boolean {
  return !isLeftOver(status) && links.some((link) => link.linkId === linkId && link.direction === direction);
}

export function isLeftOver(status: SiteJson["status"]): boolean {
  return status === "ambiguous" || status === "unmatched";
}

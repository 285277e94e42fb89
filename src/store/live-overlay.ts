import type { LiveOverlay, RoadNetwork } from "../roads/network.js";
import { liveSpanOf, liveSpeedsOf } from "../traffic/live/forecast.js";
import type { RecentSpeeds } from "../traffic/live/recent-speeds.js";
import type { RecentSpeedsStore } from "./recent-speeds.js";
import type { StoreState } from "./revisions.js";

/** Reads each state of the recent speeds once, and lays it over each network once. */
export class LiveOverlays {
  private readonly recent: RecentSpeedsStore;
  private latest: { key: string; overlay: Promise<LiveOverlay | undefined> } | undefined;

  constructor(recent: RecentSpeedsStore) {
    this.recent = recent;
  }

  /** Undefined once the newest measurement has faded. */
  async at({ recentToken, recentNewest = 0, network }: StoreState): Promise<LiveOverlay | undefined> {
    if (liveSpanOf(recentNewest)[1] <= Date.now() / 1000) {
      this.latest = undefined;
      return undefined;
    }
    const key = `${recentToken} ${network}`;
    if (this.latest?.key === key) return this.latest.overlay;
    const overlay = this.recent
      .read(network)
      .then((recent) => (recent?.sites.length ? overlayOf(recent, key) : undefined));
    this.latest = { key, overlay };
    overlay.catch(() => {
      this.latest = undefined;
    });
    return overlay;
  }
}

function overlayOf(recent: RecentSpeeds, key: string): LiveOverlay {
  const made = new WeakMap<RoadNetwork, RoadNetwork>();
  return {
    span: liveSpanOf(recent.newest),
    measuredAt: recent.newest,
    sites: recent.sites.length,
    over: (network) => {
      const live = made.get(network) ?? {
        ...network,
        key: `${network.key} live ${key}`,
        live: liveSpeedsOf(network, recent),
      };
      made.set(network, live);
      return live;
    },
  };
}

import { counted } from "../../formats/text-table.js";
import type { Store } from "../../store/store.js";
import { learnedSpeeds } from "../../traffic/learned-speeds.js";
import { isPlaced } from "../../traffic/site.js";
import { type ProfilesReport, replaceProfiles } from "../stored-profiles.js";
import { roadsAround, withMatches } from "./sites.js";

/** Learns from all that has been ingested, and publishes that as a revision of the speeds if anything differs. */
export async function refreshSpeeds(store: Store): Promise<ProfilesReport> {
  const measured = (await store.sites.all()).filter(({ count }) => count > 0);
  return replaceProfiles(store, "speeds", `learned from ${counted(measured.length, "site")}`, async (state) => {
    const sites = (await withMatches(store, measured)).filter(({ match }) => isPlaced(match));
    const days = await store.measurements.sums(sites.map(({ id }) => id));
    const { graph } = await roadsAround(store, sites);
    return learnedSpeeds(
      graph,
      sites.map((site) => ({ ...site, days: days.get(site.id) ?? [] })),
      await store.speeds.read(state.speeds),
    );
  });
}

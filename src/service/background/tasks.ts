import type { Source } from "../../formats/files.js";
import type { ProfileKind } from "../../roads/profile.js";
import { pullRoads } from "../../store/pulled-roads.js";
import type { Store } from "../../store/store.js";
import { type AddressReport, importAddresses } from "../../upkeep/addresses.js";
import { type ImportOptions, type ImportReport, importNetwork } from "../../upkeep/import-network.js";
import { importProfiles, type ProfilesReport } from "../../upkeep/stored-profiles.js";
import { refreshSpeeds } from "../../upkeep/traffic/refresh.js";

/** Work on the store that would keep the server from answering, by name. Each takes and returns plain data. */
export const TASKS = {
  importNetwork: (
    store: Store,
    { source, options }: { source: Source; options: ImportOptions },
  ): Promise<ImportReport> => importNetwork(store, source, options),
  importAddresses: (
    store: Store,
    { source, ...options }: { source: Source; name?: string; crs?: string },
  ): Promise<AddressReport> => importAddresses(store, source, options),
  pullRoads,
  refreshSpeeds: (store: Store, _input: undefined): Promise<ProfilesReport> => refreshSpeeds(store),
  importProfiles: async (
    store: Store,
    { kind, source }: { kind: ProfileKind; source: Source },
  ): Promise<ProfilesReport & { warnings: string[] }> => {
    const warnings: string[] = [];
    return { ...(await importProfiles(store, kind, source, (warning) => warnings.push(warning))), warnings };
  },
} as const;

export type Tasks = typeof TASKS;

import type { Source } from "../../formats/files.js";
import type { Store } from "../../store/store.js";
import { type ImportOptions, type ImportReport, importNetwork } from "../../upkeep/import-network.js";
import { importSpeeds, type SpeedsReport } from "../../upkeep/stored-speeds.js";

/** Work on the store that would keep the server from answering, by name. Each takes and returns plain data. */
export const TASKS = {
  importNetwork: (store: Store, { source, options }: { source: Source; options: ImportOptions }): Promise<ImportReport> =>
    importNetwork(store, source, options),
  importSpeeds: async (store: Store, { source }: { source: Source }): Promise<SpeedsReport & { warnings: string[] }> => {
    const warnings: string[] = [];
    return { ...(await importSpeeds(store, source, (warning) => warnings.push(warning))), warnings };
  },
} as const;

export type Tasks = typeof TASKS;

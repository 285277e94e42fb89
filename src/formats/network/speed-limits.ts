import { InputError } from "../../model/errors.js";
import type { Source } from "../files.js";
import { withoutZeroDecimals } from "../tables/cells.js";
import type { TableSpec } from "../tables/table.js";
import { readFeatures } from "./features.js";
import { formatOf } from "./format.js";

type Column = "wvk_id" | "maxshd" | "van" | "naar";

const LIMITS: TableSpec<Column> = {
  columns: { wvk_id: [], maxshd: [], van: [], naar: [] },
  needs: [["wvk_id", "maxshd"]],
};
const NO_VALUE: string[] = ["NVT", "NOA", "ONBEKEND"];

/**
 * The daytime limit of each NWB link, from the WKD speed-limit file. Where a link has rows for several parts or for
 * each direction, they are averaged by the time that they take.
 */
export async function readSpeedLimits(source: Source): Promise<Map<string, number>> {
  const totals = new Map<string, { meters: number; time: number }>();
  await readFeatures(source, await formatOf(source), {
    spec: LIMITS,
    onFeature: (row) => {
      const id = withoutZeroDecimals(row.text("wvk_id"));
      const kmh = NO_VALUE.includes(row.text("maxshd")?.toUpperCase() ?? "")
        ? undefined
        : row.numeric("maxshd", 0, 300);
      if (id === undefined || !kmh) return;
      const meters = Math.abs((row.numeric("naar") ?? 0) - (row.numeric("van") ?? 0)) || 1;
      const total = totals.get(id) ?? { meters: 0, time: 0 };
      totals.set(id, { meters: total.meters + meters, time: total.time + meters / kmh });
    },
  });
  if (totals.size === 0)
    throw new InputError(`${source.name} holds no speed limits. It needs the columns WVK_ID and MAXSHD`);
  return new Map([...totals].map(([id, { meters, time }]) => [id, Math.round((10 * meters) / time) / 10]));
}

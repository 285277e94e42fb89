import type { Site } from "../traffic/site.js";
import { columnsOf } from "./batches.js";
import type { Database } from "./database.js";

const COMPASS_POINT_DEGREES: number = 45;
const CARRIAGEWAY_IN_ID: RegExp = /MONI[A-Z]*_\d{4}(hr|vw)/;

/**
 * Format 1 kept a site's side as its heading, and took every "vw" in an id for a ramp. This undoes both, and has each
 * site matched again. Its pin and its measurements stay.
 */
export async function separateSides(database: Database): Promise<void> {
  for (let after = ""; ; ) {
    const rows = await database.read<{ id: string; description: string }>("format-2/sites", { after });
    if (rows.length === 0) return;
    const mended = rows.map(({ id, description }) => ({
      id,
      description: JSON.stringify(mend(JSON.parse(description))),
    }));
    await database.query("format-2/describe-sites", columnsOf(mended));
    after = rows[rows.length - 1].id;
  }
}

/** Only DATEX II gives lanes. A heading that a user gave in a table is a heading, whatever its value. */
function mend(site: Site): Site {
  const { id, heading, lanes } = site;
  const isSide = lanes !== undefined && heading !== undefined && heading % COMPASS_POINT_DEGREES === 0;
  return {
    ...site,
    ...(isSide && { heading: undefined, side: heading }),
    ...(CARRIAGEWAY_IN_ID.test(id) && { road: undefined }),
  };
}

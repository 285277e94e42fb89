import { DUTCH, type Locale } from "../../model/locale.js";
import type { Site } from "../../traffic/site.js";
import { readStart, type Source } from "../files.js";
import { readJson } from "../json.js";
import { deliverValues, readDatex, type SiteValues } from "./datex.js";
import { Delivery } from "./delivery.js";
import { deliverMeasurement, measurementsSchemaIn } from "./plain.js";
import { readMeasurementTable } from "./tables.js";

/** Those of these sites that are known from earlier deliveries, by the id or alias that was asked for. */
export type SiteLookup = (ids: string[]) => Promise<Map<string, Site>>;

/** Reads measurements and sites in any format, told by content. The files may come in any order. */
export async function readMeasurements(
  sources: Source[],
  lookUp: SiteLookup,
  locale: Locale = DUTCH,
): Promise<Delivery> {
  const delivery = new Delivery(locale);
  let waiting: SiteValues[] = [];
  for (const [index, source] of sources.entries()) {
    const start = (await readStart(source)).toString("latin1", 0, 200).replace(/^[\0\xef\xbb\xbf\xfe\xff\s]+/, "");
    if (start.startsWith("<")) waiting = waiting.concat(await readDatex(source, delivery));
    else if (/^[[{]/.test(start))
      for (const measurement of (await readJson(source, measurementsSchemaIn(locale))).measurements)
        deliverMeasurement(delivery, measurement);
    else await readMeasurementTable(source, delivery);

    const known = await lookUp([...new Set(waiting.map(({ site }) => site))]);
    waiting = waiting.filter((values) => {
      const [fresh, stored] = [delivery.sites.get(values.site), known.get(values.site)];
      const site = fresh?.lanes || !stored ? fresh : stored;
      if (!site && index < sources.length - 1) return true;
      deliverValues(values, site, delivery);
      return false;
    });
  }
  return delivery;
}

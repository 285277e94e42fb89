import { InputError } from "../../model/errors.js";
import { DUTCH, type Locale } from "../../model/locale.js";
import type { Site } from "../../traffic/site.js";
import { isWorkbook, readStart, type Source } from "../files.js";
import { giveWay, mapGivingWay } from "../give-way.js";
import { readJson } from "../json/read-json.js";
import { checkKey } from "../keys.js";
import { deliverValues, readDatex, type SiteValues } from "./datex.js";
import { Delivery } from "./delivery.js";
import { deliverMeasurement, measurementsSchemaIn } from "./plain.js";
import { readMeasurementTable } from "./tables.js";

/** Those of these sites that are known from earlier deliveries, by the id or alias that was asked for. */
export type SiteLookup = (ids: string[]) => Promise<Map<string, Site>>;

const READ_IN_A_ZIP: RegExp = /\.(csv|xml|json|xlsx)(\.gz)?$/i;

/** Reads measurements, sites and situations in any format, told by content. The files may come in any order. */
export async function readMeasurements(
  sources: Source[],
  lookUp: SiteLookup,
  locale: Locale = DUTCH,
): Promise<Delivery> {
  const delivery = new Delivery(locale);
  let waiting: SiteValues[] = [];
  for (const [index, source] of sources.entries()) {
    waiting = waiting.concat(await readOne(source, delivery));
    const ids = new Set<string>();
    for (const { site } of waiting) {
      ids.add(site);
      await giveWay();
    }
    const known = await lookUp([...ids]);
    waiting = await mapGivingWay(waiting, (values) => {
      const [fresh, stored] = [delivery.sites.get(values.site), known.get(values.site)];
      const site = fresh?.lanes || !stored ? fresh : stored;
      if (!site && index < sources.length - 1) return values;
      deliverValues(values, site, delivery);
      return undefined;
    });
  }
  return delivery;
}

/** Enough of them to tell the format, past any byte-order mark and white space. */
export async function firstCharactersOf(source: Source): Promise<string> {
  return (await readStart(source)).toString("latin1", 0, 200).replace(/^[\0\xef\xbb\xbf\xfe\xff\s]+/, "");
}

/** Returns the values that only their sites can give a meaning. */
async function readOne(source: Source, delivery: Delivery): Promise<SiteValues[]> {
  const start = await firstCharactersOf(source);
  if (start.startsWith("PK\x03\x04") && !(await isWorkbook(source))) return readZip(source, delivery);
  if (start.startsWith("<")) return readDatex(source, delivery);
  if (/^[[{]/.test(start))
    for (const [at, measurement] of (
      await readJson(source, measurementsSchemaIn(delivery.locale))
    ).measurements.entries()) {
      for (const key of ["linkId", "siteId"] as const)
        checkKey(measurement[key], source.name, `measurements[${at}].${key}`);
      deliverMeasurement(delivery, measurement);
    }
  else await readMeasurementTable(source, delivery);
  return [];
}

async function readZip(source: Source, delivery: Delivery): Promise<SiteValues[]> {
  const { forEachInZip } = await import("../network/containers/zip.js");
  const values: SiteValues[][] = [];
  await forEachInZip(source, READ_IN_A_ZIP, async (member) => {
    if ((await readStart(member)).toString("latin1", 0, 2) === "PK" && !(await isWorkbook(member)))
      throw new InputError(`${member.name} is a zip inside a zip. Unpack it`);
    values.push(await readOne(member, delivery));
  });
  if (values.length === 0) throw new InputError(`${source.name} holds no CSV, xlsx, JSON or XML file`);
  return values.flat();
}

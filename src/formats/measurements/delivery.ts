import { TooLargeError } from "../../model/errors.js";
import type { Locale } from "../../model/locale.js";
import { DAY } from "../../model/time.js";
import { QUARTER, Readings } from "../../traffic/readings.js";
import { mergedSite, type Site } from "../../traffic/site.js";
import type { Situations } from "../../traffic/situation.js";
import { tooMany } from "../refusals.js";

const MOST_READINGS: number = 20e6;
/** NDW has about 100,000. A link that is measured both ways counts twice. */
const MOST_SITES: number = 500_000;
const IMPOSSIBLE_KMH: number = 250;
const EARLIEST: number = Date.UTC(2000, 0, 1) / 1000;
/** One reading of very many vehicles is still one look at the road. */
const MOST_WEIGHT: number = 100;

export const NO_SPEED: string = "no vehicles, or an error marker";

/** What a file or a request brings. Nothing of it counts until all of it has been read. */
export class Delivery {
  /** That of the network, to which its positions and local times are read. */
  readonly locale: Locale;
  /** The sites that it describes. */
  readonly sites: Map<string, Site> = new Map();
  /** By site id or alias. */
  readonly readings: Map<string, Readings> = new Map();
  /** The link sites that came from a measurement for both directions, of which a one-way link has only one. */
  readonly optional: Set<string> = new Set();
  readonly dropped: Map<string, number> = new Map();
  readonly situations: Situations = { records: new Map() };
  /** The names of the files that are situation publications, empty ones too. */
  readonly situationFiles: string[] = [];
  private count: number = 0;
  private readonly latest: number = Date.now() / 1000 + DAY;

  constructor(locale: Locale) {
    this.locale = locale;
  }

  describe(site: Site): void {
    this.sites.set(site.id, mergedSite(this.sites.get(site.id), site));
  }

  /** Its readers call this as they go. */
  checkSize(fileName: string): void {
    if (Math.max(this.sites.size, this.readings.size) > MOST_SITES)
      throw tooMany(fileName, MOST_SITES, "sites", "Deliver them in parts");
  }

  drop(reason: string, count: number = 1): void {
    if (count > 0) this.dropped.set(reason, (this.dropped.get(reason) ?? 0) + count);
  }

  /** A speed over several minutes is cut where quarters of an hour end, and each minute counts as one observation. */
  add(
    site: string,
    time: number,
    speedKmh: number,
    { minutes = 1, count = 1 }: { minutes?: number; count?: number } = {},
  ): void {
    if (!(speedKmh > 0) || count === 0) this.drop(NO_SPEED);
    else if (speedKmh > IMPOSSIBLE_KMH) this.drop(`faster than ${IMPOSSIBLE_KMH} km/h`);
    else if (time < EARLIEST || time > this.latest) this.drop("from before 2000, or from the future");
    else {
      const readings = this.readings.get(site) ?? new Readings();
      if (readings.count === 0) this.readings.set(site, readings);
      for (let from = time, left = minutes; left > 0; this.count++) {
        const part = Math.min(left, Math.ceil((QUARTER - (from % QUARTER)) / 60));
        readings.add({ time: from, minutes: part, speedKmh, weight: part * Math.min(count, MOST_WEIGHT) });
        [from, left] = [from + 60 * part, left - part];
      }
      if (this.count > MOST_READINGS)
        throw new TooLargeError(
          `There are more than ${MOST_READINGS / 1e6} million measurements at once. Deliver them in parts`,
        );
    }
  }
}

/** NDW's situation publications, in DATEX II versions 2 and 3. */
import type { Locale } from "../../model/locale.js";
import { parseInstant } from "../../model/time.js";
import type { Closing, Exemption, Situations } from "../../traffic/situation.js";
import { giveWay } from "../give-way.js";
import { checkCount, DATEX_LIMITS, RecordTooLarge } from "../measurements/datex-limits.js";
import { detached } from "../xml.js";
import type { XmlElement } from "../xml-tree.js";
import { namesLanes, placesOf } from "./location.js";
import { periodsOf } from "./validity.js";

const CLOSED: string[] = ["roadClosed", "carriagewayClosures", "closedPermanentlyForTheWinter", "overnightClosures"];
const LANES_CLOSED: string[] = ["laneClosures", "hardShoulderClosed"];
const NOT_CERTAIN: string[] = ["riskOf", "requested", "rejected", "advisory"];
const OVER: string[] = ["suspended", "closed", "cancelled", "terminated"];
const LONGEST_REASON: number = 1000;

/** Gathers one file's records as they are read. */
export class Publication {
  private readonly locale: Locale;
  private readonly situations: Situations;
  /** A file that does not say when it was published is the latest news. */
  private publishedAt: number = Date.now() / 1000;
  private isSnapshot: boolean = true;
  /** The records that have been read and not yet worked out. */
  private readonly waiting: (() => unknown)[] = [];
  /** Those of the record in hand, and of the whole file. */
  private counts: Record<"points" | "periods", number> = { points: 0, periods: 0 };
  private allPeriods: number = 0;

  constructor(situations: Situations, locale: Locale) {
    this.situations = situations;
    this.locale = locale;
  }

  /** Takes an element that stands outside the situations. */
  note(name: string, text: string): void {
    if (name === "publicationTime") this.publishedAt = this.instantOf(text.trim()) ?? this.publishedAt;
    else if (name === "updateMethod") this.isSnapshot = text.trim() === "snapshot";
    else if (name === "codedExchangeProtocol") this.isSnapshot &&= !/^(delta|simple|stateful)/.test(text.trim());
  }

  add(situation: XmlElement): void {
    const { publishedAt } = this;
    for (const [at, record] of situation.all("situationRecord").entries()) {
      const id = detached(record.attributes.id ?? `${situation.attributes.id}/${at}`);
      this.waiting.push(() => this.addRecord(id, record, publishedAt));
    }
  }

  /** A situation may have many records, each with a year of periods, so there is a pause after each. */
  async catchUp(): Promise<void> {
    for (const work of this.waiting.splice(0)) {
      await work();
      await giveWay();
    }
  }

  /** Takes what an update of version 3 says of a record that it no longer holds. */
  manage(element: XmlElement): void {
    const reference = element.all("reference", "versionedReference")[0]?.attributes.id;
    if (reference === undefined || !OVER.includes(element.textOf("managementStatus") ?? "")) return;
    const [id, { publishedAt }] = [detached(reference), this];
    this.waiting.push(() =>
      this.situations.records.set(id, { id, changedAt: publishedAt, publishedAt, effect: "called off or over" }),
    );
  }

  finish(): void {
    const { situations, publishedAt } = this;
    if (this.isSnapshot) situations.completeAt = Math.max(situations.completeAt ?? -Infinity, publishedAt);
  }

  /** Of two versions of a record, the later one counts. */
  private async addRecord(id: string, record: XmlElement, publishedAt: number): Promise<void> {
    const { records } = this.situations;
    const changedAt = this.instantOf(record.textOf("situationRecordVersionTime")) ?? publishedAt;
    this.counts = { points: 0, periods: 0 };
    if (changedAt >= (records.get(id)?.changedAt ?? -Infinity))
      records.set(id, { id, changedAt, publishedAt, effect: await this.effectOf(id, record, publishedAt) });
  }

  private instantOf(text: string | undefined): number | undefined {
    return text === undefined ? undefined : parseInstant(text, this.locale.timeZone);
  }

  private async effectOf(id: string, record: XmlElement, publishedAt: number): Promise<Closing | Exemption> {
    const kind = record.textOf("roadOrCarriagewayOrLaneManagementType") ?? "";
    if (!CLOSED.includes(kind)) return LANES_CLOSED.includes(kind) ? "a closed lane" : "not about a closure";
    const states = record.texts(
      "validityStatus",
      "operatorActionStatus",
      "probabilityOfOccurrence",
      "complianceOption",
    );
    const isEnded = record.all("lifeCycleManagement").some((life) => life.texts("cancel", "end").includes("true"));
    if (isEnded || states.some((state) => OVER.includes(state))) return "called off or over";
    if (states.some((state) => NOT_CERTAIN.includes(state))) return "not certain to happen";
    if (record.all("forVehiclesWithCharacteristicsOf").some(isForSome)) return "for some vehicles only";
    const location = record.child("locationReference") ?? record.child("groupOfLocations");
    if (location && namesLanes(location)) return "a closed lane";
    const periods = await periodsOf(record.child("validity"), publishedAt, this.locale, (count) =>
      this.count(id, "periods", count),
    );
    if (!periods?.length) return "no period that can be read";
    const places = location
      ? await placesOf(location, this.locale.crs, (count) => this.count(id, "points", count))
      : [];
    return { places, periods, reason: reasonOf(record) };
  }

  private count(id: string, things: "points" | "periods", more: number): void {
    this.counts[things] += more;
    checkCount(id, things, this.counts[things]);
    if (things === "periods") this.allPeriods += more;
    if (this.allPeriods > DATEX_LIMITS.allPeriods)
      throw new RecordTooLarge(id, DATEX_LIMITS.allPeriods, "periods in all");
  }
}

function isForSome({ children }: XmlElement): boolean {
  return children.some(({ text }) => text !== "anyVehicle");
}

/** Its cause in the publisher's words, or else the name of its kind: roadMaintenance becomes "road maintenance". */
function reasonOf(record: XmlElement): string {
  const words = record.all("causeDescription", "generalPublicComment").flatMap((text) => text.textOf("value") ?? []);
  const kind = record
    .textOf("causeType")
    ?.slice(0, LONGEST_REASON)
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return ([...new Set(words)].join(". ") || kind || "closed").slice(0, LONGEST_REASON);
}

/**
 * The Kadaster's BAG 2.0 extract: XML files of towns, streets, numbers, and the dwellings, berths and pitches that have
 * those numbers. Each object comes once for every period of its history, and only the present one counts.
 */
import { RD } from "../../model/locale.js";
import { today } from "../../model/time.js";
import { sum } from "../../util/arrays.js";
import type { Source } from "../files.js";
import { damaged, excerpt } from "../refusals.js";
import { detached, readXml } from "../xml.js";
import { type AddressSink, WITHDRAWN } from "./address-table.js";

/** The first text of each element in an object, and all numbers that it has. */
interface BagObject {
  kind: string;
  texts: Map<string, string>;
  numbers: string[];
  dimensions: number;
}

const KINDS: string[] = [
  "Woonplaats",
  "OpenbareRuimte",
  "Nummeraanduiding",
  "Verblijfsobject",
  "Ligplaats",
  "Standplaats",
];

const LONGEST_TEXT: number = 1000;

export function isBagExtract(start: string): boolean {
  return /<(\w+:)?bagStand[\s>]/.test(start);
}

/** Takes the files in any order, and joins them at the end. */
export class BagExtract {
  private readonly towns: Map<string, string> = new Map();
  private readonly streets: Map<string, { name: string; town: string }> = new Map();
  /** By the id of a number: its street's id, its town's if that is another, its postcode, number, letter and addition. */
  private readonly numbers: Map<string, string> = new Map();
  private readonly points: Map<string, [x: number, y: number]> = new Map();
  private readonly today: string = today("Europe/Amsterdam");

  async read(source: Source): Promise<void> {
    let object: BagObject | undefined;
    await readXml(source, {
      hasLongTexts: true,
      beginsRecord: (name) => KINDS.includes(name),
      open: (name, { srsDimension }) => {
        if (!object && KINDS.includes(name)) object = { kind: name, texts: new Map(), numbers: [], dimensions: 2 };
        if (object && srsDimension) object.dimensions = Number(srsDimension);
      },
      close: (name, text) => {
        if (name === object?.kind) {
          if (this.isPresent(object)) this.keep(object, source);
          object = undefined;
        } else if (name === "NummeraanduidingRef") object?.numbers.push(detached(text.trim()));
        else if (object && !object.texts.has(name)) object.texts.set(name, text.trim());
      },
    });
  }

  finish({ system, add, skip }: AddressSink): void {
    system.declare(RD);
    for (const [id, fields] of this.numbers) {
      const [streetId, townId, postcode, number, ...additions] = fields.split("\t");
      const [street, point] = [this.streets.get(streetId), this.points.get(id)];
      if (!street || !point) {
        skip(street ? "no dwelling, berth or pitch in the extract" : "no street in the extract");
        continue;
      }
      const [town, addition] = [this.towns.get(townId || street.town), additions.filter(Boolean).join("-")];
      add({ street: street.name, town, postcode, number: Number(number), addition, x: point[0], y: point[1] });
    }
  }

  private isPresent({ texts }: BagObject): boolean {
    const [begin = "", end = "9999", status = ""] = ["beginGeldigheid", "eindGeldigheid", "status"].map((name) =>
      texts.get(name),
    );
    const isVoid = texts.has("tijdstipInactief") || texts.has("tijdstipNietBagLV") || WITHDRAWN.test(status);
    return begin <= this.today && this.today < end && !isVoid;
  }

  private keep({ kind, texts, numbers, dimensions }: BagObject, source: Source): void {
    const fail = (cause: string): never => {
      throw damaged(source.name, `${kind} ${excerpt(texts.get("identificatie") ?? "", 40)} ${cause}`);
    };
    const text = (name: string): string => {
      const found = texts.get(name) ?? "";
      return found.length > LONGEST_TEXT
        ? fail(`has a ${name} that cannot be one`)
        : detached(found.replaceAll("\t", " "));
    };
    if (kind === "Woonplaats") this.towns.set(text("identificatie"), text("naam"));
    else if (kind === "OpenbareRuimte")
      this.streets.set(text("identificatie"), { name: text("naam"), town: text("WoonplaatsRef") });
    else if (kind === "Nummeraanduiding") {
      const names = [
        "OpenbareRuimteRef",
        "WoonplaatsRef",
        "postcode",
        "huisnummer",
        "huisletter",
        "huisnummertoevoeging",
      ];
      if (!/^\d{1,5}$/.test(text("huisnummer"))) fail("has no house number");
      this.numbers.set(text("identificatie"), names.map(text).join("\t"));
    } else {
      const values = (texts.get("pos") || texts.get("posList") || "").split(/\s+/).map(Number);
      // An outline ends on the point where it began.
      const corners = texts.has("pos") ? values.slice(0, dimensions) : values.slice(0, -dimensions);
      const [x, y] = [0, 1].map(
        (axis) => (dimensions * sum(corners.filter((_, at) => at % dimensions === axis))) / corners.length,
      );
      if (x >= 1e7 || y >= 1e7) fail("has coordinates that are not in RD");
      if (x > 0 && y > 0) for (const id of numbers) this.points.set(id, [x, y]);
    }
  }
}

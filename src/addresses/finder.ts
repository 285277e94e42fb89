/** Decides what a written address means: one place, or a fault that says why it cannot tell. */

import { type AddressMatch, addressText, type Finding, type FoundAddress } from "../model/address.js";
import { joinWordings, type Wording, wording } from "../model/language.js";
import { toPoint } from "../model/projection.js";
import { type AddressList, isBare, type Listed, metersBetween, type Street, type Town } from "./address-list.js";
import { type Candidate, CandidateSearch } from "./candidates.js";
import { MISFIT, type Query, queryOf, TOWN_METERS } from "./fit.js";
import type { Reading } from "./readings.js";
import { readingsOf } from "./readings.js";
import { wordsOf } from "./spelling.js";

/** Two streets of one name are one within this distance, if the town of either is not known. */
const STREET_METERS: number = 3000;
/** Two entries for one house are one within this distance. */
const HOUSE_METERS: number = 300;
/** A small town is an outlying part of its namesake within this distance, and a tiny one anywhere is its misplaced entries. */
const OUTSKIRTS: { meters: number; small: number; tiny: number } = { meters: 40_000, small: 0.05, tiny: 0.005 };
const MOST_CANDIDATES: number = 10;
const MOST_NAMED: number = 3;

export class AddressFinder {
  private readonly lists: AddressList[];
  private readonly search: CandidateSearch;
  private readonly crs: string;

  /** Where `lists` agree, the first decides. `crs` is that of the network. */
  constructor(lists: AddressList[], crs: string) {
    this.lists = lists;
    this.search = new CandidateSearch(lists);
    this.crs = crs;
  }

  async find(text: string): Promise<Finding> {
    if (wordsOf(text).length === 0)
      return faultOf(wording("it has neither an address nor coordinates", "er staan geen adres en geen coördinaten"));
    if (this.lists.length === 0)
      return faultOf(
        wording(
          `"${text}" cannot be looked up: no addresses have been imported. Import some with "spits addresses import", or give coordinates`,
          `"${text}" is niet op te zoeken: er zijn geen adressen geïmporteerd. Importeer ze met "spits addresses import", of geef coördinaten`,
        ),
      );
    const plain = readingsOf(text, false);
    if (plain.filter(isAreaOnly).some((reading) => this.search.townsFor(queryOf(reading), false).length > 0))
      return this.findArea(text, plain);
    // Most addresses are whole and clean, and the first of these searches takes a fraction of the time of the last.
    const searches = [
      () => this.candidatesFor(plain.filter(isWhole), false),
      () => this.candidatesFor(readingsOf(text, true).filter(isWhole), true),
      () => this.candidatesFor(readingsOf(text, true), true),
    ];
    let candidates: Candidate[] = [];
    for (const [turn, search] of searches.entries()) {
      candidates = await search();
      if (candidates[0]?.misfit < (turn === 0 ? MISFIT.notable : MISFIT.number)) break;
    }
    return candidates.length > 0 ? this.choose(text, candidates) : this.findArea(text, plain);
  }

  /** The best first. */
  private async candidatesFor(readings: Reading[], allowsSlips: boolean): Promise<Candidate[]> {
    const candidates = await Promise.all(readings.map((reading) => this.search.find(queryOf(reading), allowsSlips)));
    const rank = ({ street, house }: Candidate): number =>
      (house?.isEstimated ? this.lists.length : 0) + this.lists.indexOf(street.list);
    return withoutBareRoads(candidates.flat()).sort((a, b) => a.misfit - b.misfit || rank(a) - rank(b));
  }

  private choose(text: string, [best, ...others]: Candidate[]): Finding {
    const rivals = others.filter((other) => isRival(best, other));
    if (rivals.length > 0)
      return undecided(
        text,
        [best, ...rivals].map((each) => this.describe(each)),
      );
    const found = this.describe(best);
    if (found.match === "street") {
      const { number } = best.query;
      const why =
        number === undefined
          ? wording("it has no house number", "het huisnummer ontbreekt")
          : wording(`number ${number} is not known there`, `nummer ${number} is daar niet bekend`);
      return { found, warning: joinWordings([takenFor(text, found), why], ": ") };
    }
    return best.misfit < MISFIT.notable ? { found } : { found, warning: takenFor(text, found) };
  }

  /** The centre of its postcode or its town. */
  private async findArea(text: string, readings: Reading[]): Promise<Finding> {
    const longestFirst = readings
      .map(queryOf)
      .sort((a, b) => b.postcode.length - a.postcode.length || b.town.length - a.town.length);
    const towns =
      [false, true]
        .flatMap((allowsSlips) => longestFirst.map((query) => this.search.townsFor(query, allowsSlips)))
        .find(({ length }) => length > 0) ?? [];
    const areas = await Promise.all(longestFirst.map((query) => this.search.areasFor(query)));
    // Four digits alone are a postcode only where they cannot be a house number.
    const [area] = areas.find((own, at) => own.length > 0 && !mayBeNumber(longestFirst[at])) ?? [];
    const places = distinctTowns(towns).map((town) => this.placed(town, town.name, "town"));
    if (area) {
      const centre = this.placed(
        area,
        addressText({ postcode: postcodeText(area.postcode), town: area.town.name }),
        "postcode",
      );
      if (towns.length > 0 && towns.every((town) => metersBetween(town, area) > TOWN_METERS))
        return undecided(text, [centre, ...places]);
      return { found: centre, warning: atCentre(text, centre) };
    }
    if (places.length > 1) return undecided(text, places);
    if (places.length === 1) return { found: places[0], warning: atCentre(text, places[0]) };
    return faultOf(
      wording(
        `"${text}" is not among the imported addresses. Check its spelling, add its postcode or town, or give coordinates`,
        `"${text}" staat niet tussen de geïmporteerde adressen. Controleer de spelling, vul postcode of plaats aan, of geef coördinaten`,
      ),
    );
  }

  private describe({ query, street, house }: Candidate): FoundAddress {
    const isThere = house !== undefined && house.number === query.number;
    const houseNumber = isThere
      ? `${house.number}${/^\d|^\p{L}{2}/u.test(house.addition) ? "-" : ""}${house.addition}`
      : undefined;
    const postcode = isThere ? postcodeText(house.postcode) : undefined;
    const text = addressText({ street: street.name, houseNumber, postcode, town: street.town.name });
    return {
      ...this.placed(house ?? street, text, isThere ? "house" : "street"),
      ...(street.name !== "" && { street: street.name }),
      ...(isThere && house.isEstimated && { estimated: true }),
    };
  }

  private placed(listed: Listed, text: string, match: AddressMatch): FoundAddress {
    const { list } = listed;
    const { lon, lat } = list.degreesOf(listed);
    const { x, y } = list.summary.crs === this.crs ? list.pointOf(listed) : toPoint({ lon, lat }, this.crs);
    const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
    return { text, match, x: rounded(x, 1), y: rounded(y, 1), lon: rounded(lon, 6), lat: rounded(lat, 6) };
  }
}

/** A bare road adds nothing beside the same street with them. */
function withoutBareRoads(candidates: Candidate[]): Candidate[] {
  return candidates.filter(
    ({ street, misfit }) =>
      !isBare(street) ||
      !candidates.some(
        (other) =>
          other.street.town.key !== "" &&
          other.street.key === street.key &&
          other.misfit <= misfit &&
          isSameTown(street, other.street),
      ),
  );
}

function isWhole({ number, town, postcode }: Reading): boolean {
  return number !== undefined && (town.length > 0 || postcode !== "");
}

function isAreaOnly({ street, number }: Reading): boolean {
  return street.length === 0 && number === undefined;
}

function mayBeNumber({ postcode, street, number }: Query): boolean {
  return /^\d{4}$/.test(postcode) && street.length > 0 && number === undefined;
}

/** Between two towns the name alone decides: that only one has the number may be a gap in the list. */
function isRival(best: Candidate, other: Candidate): boolean {
  if (
    isBare(other.street) &&
    other.street.list === best.street.list &&
    best.house?.number === (best.query.number ?? -1)
  )
    return false;
  if (!isSameTown(best.street, other.street))
    return (
      other.naming < best.naming + MISFIT.margin &&
      (other.misfit < best.misfit + MISFIT.margin || other.query.street.join() === best.query.street.join())
    );
  if (other.misfit >= best.misfit + MISFIT.margin) return false;
  if (best.street.key !== other.street.key && best.street.key !== "" && other.street.key !== "") return true;
  const [own, rival] = [best.house, other.house];
  const isSameEntry =
    own &&
    rival &&
    own.list === rival.list &&
    own.number === best.query.number &&
    own.number === rival.number &&
    own.addition === rival.addition;
  return Boolean(isSameEntry && !own.isEstimated && metersBetween(own, rival) > HOUSE_METERS);
}

function isSameTown(a: Street, b: Street): boolean {
  if (a.town === b.town) return true;
  if (a.town.key === "" || b.town.key === "") return metersBetween(a, b) < STREET_METERS;
  return a.list !== b.list && a.town.key === b.town.key && metersBetween(a, b) < TOWN_METERS;
}

/** One for each town that several lists have. */
function distinctTowns(towns: Town[]): Town[] {
  const isPartOf = (town: Town, other: Town): boolean =>
    town.list === other.list &&
    town.name === other.name &&
    town.size < other.size * (metersBetween(town, other) < OUTSKIRTS.meters ? OUTSKIRTS.small : OUTSKIRTS.tiny);
  const real = towns.filter((town) => !towns.some((other) => isPartOf(town, other)));
  return real.filter(
    (town, at) =>
      !real.slice(0, at).some((other) => other.key === town.key && metersBetween(other, town) < TOWN_METERS),
  );
}

function postcodeText(key: string): string {
  return key.toUpperCase().replace(/^(\d{4})([A-Z]{2})$/, "$1 $2");
}

function faultOf(fault: Wording): Finding {
  return { fault, candidates: [] };
}

function undecided(text: string, all: FoundAddress[]): Finding {
  const candidates = [
    ...new Map(
      all.map((found) => [`${found.text} ${Math.round(found.x / 1000)} ${Math.round(found.y / 1000)}`, found]),
    ).values(),
  ];
  const names = [...new Set(candidates.map((found) => `"${found.text}"`))];
  const more = names.length - MOST_NAMED;
  const [en, nl] =
    names.length === 1
      ? [`${candidates.length} places of that name`, `${candidates.length} plekken met die naam`]
      : [
          ["or", "more"],
          ["of", "andere"],
        ].map(([or, others]) =>
          [...names.slice(0, MOST_NAMED), ...(more > 0 ? [`${more} ${others}`] : [])].join(` ${or} `),
        );
  return {
    fault: wording(
      `"${text}" could be ${en}. Check its postcode and town`,
      `"${text}" kan ${nl} zijn. Controleer postcode en plaats`,
    ),
    candidates: candidates.slice(0, MOST_CANDIDATES),
  };
}

function takenFor(text: string, found: FoundAddress): Wording {
  return wording(`"${text}" was taken for "${found.text}"`, `"${text}" is gelezen als "${found.text}"`);
}

function atCentre(text: string, found: FoundAddress): Wording {
  return wording(
    `"${text}" is only known by its ${found.match}, and is put at the centre of ${found.text}`,
    `van "${text}" is alleen de ${found.match === "town" ? "plaats" : "postcode"} bekend: het staat op het midden van ${found.text}`,
  );
}

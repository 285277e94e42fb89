/** Looks up the houses and streets that a written address may mean. */

import {
  type AddressList,
  type House,
  isBare,
  metersBetween,
  type PostcodeArea,
  type Street,
  type Town,
} from "./address-list.js";
import { MISFIT, nameMisfit, numberMisfit, postcodeMisfit, type Query, townMisfit } from "./fit.js";
import { districtOf } from "./spelling.js";
import type { TownStreets } from "./town-streets.js";

export interface Candidate {
  query: Query;
  street: Street;
  /** The house itself or, if the street does not have that number, its nearest neighbour. */
  house?: House;
  /** For all but the number: how well it is named. */
  naming: number;
  misfit: number;
}

/** A street lies this near to the centre of its postcode's district. */
const POSTCODE_METERS: number = 5000;

/** All lists, searched as one. A search that `allowsSlips` takes some hundred times as long. */
export class CandidateSearch {
  private readonly lists: AddressList[];
  private readonly knownTowns: Town[];
  private readonly townsLike: Map<string, Town[]> = new Map();

  constructor(lists: AddressList[]) {
    this.lists = lists;
    this.knownTowns = lists.flatMap((list) => list.namedTowns);
  }

  /** A name that some town has is no slip for that of another. */
  townsFor({ townKey }: Query, allowsSlips: boolean): Town[] {
    const exact = this.lists.flatMap((list) => list.townsCalled(townKey));
    if (exact.length > 0 || !allowsSlips || townKey === "") return exact;
    if (!this.townsLike.has(townKey))
      this.townsLike.set(
        townKey,
        this.lists.flatMap((list) => list.townsLike(townKey)),
      );
    return this.townsLike.get(townKey) as Town[];
  }

  /** Those of the whole postcode or, failing that, of its district. */
  async areasFor({ postcode, isPostcodeOdd }: Query): Promise<PostcodeArea[]> {
    for (const key of postcode === "" || isPostcodeOdd ? [] : new Set([postcode, districtOf(postcode)])) {
      const areas = (await Promise.all(this.lists.map((list) => list.postcodeArea(key)))).flatMap((area) => area ?? []);
      if (areas.length > 0) return areas;
    }
    return [];
  }

  async find(query: Query, allowsSlips: boolean): Promise<Candidate[]> {
    const towns = this.townsFor(query, allowsSlips);
    const isTownUnknown = query.townKey !== "" && towns.length === 0;
    if ((isTownUnknown && !allowsSlips) || (query.street.length === 0 && query.number === undefined)) return [];
    // In a town that no list has, only a postcode can still find the house. Lists without any towns cannot tell.
    const goesByName = !isTownUnknown || this.knownTowns.length === 0;
    if (query.isPostcodeOdd ? !goesByName || query.number === undefined : !goesByName && query.postcode === "")
      return [];
    const areas = await this.areasFor(query);
    const [named, inPostcode] = await Promise.all([
      goesByName ? this.streetsByName(query, towns, areas, allowsSlips) : [],
      Promise.all(
        areas.filter(({ postcode }) => postcode === query.postcode).map(({ list, streets }) => list.streetsAt(streets)),
      ),
    ]);
    const streets = [...new Set([...named, ...inPostcode.flat()])];
    const candidates = await Promise.all(
      streets.map((street) => this.candidatesIn(street, query, towns, areas, inPostcode.flat().includes(street))),
    );
    return candidates.flat();
  }

  /** A name that some street there has is no slip for that of another. */
  private async streetsByName(
    query: Query,
    towns: Town[],
    areas: PostcodeArea[],
    allowsSlips: boolean,
  ): Promise<Street[]> {
    if (query.street.length === 0) return [];
    const hasTown = query.townKey !== "";
    // A list of postcodes may know a town under whose name another list has the streets.
    const near = hasTown
      ? towns
      : areas.flatMap(({ town }) => this.lists.flatMap((list) => list.townsCalled(town.key)));
    const looksAnywhere = !hasTown && (allowsSlips || areas.length === 0);
    const anywhere = this.lists.filter((list) => looksAnywhere || list.hasNamelessTowns);
    const mayBeThere = ({ town }: Street): boolean => !hasTown || town.key === "";

    const local = await Promise.all([...new Set(near)].map((town) => town.list.streetsIn(town)));
    const exact = local.flatMap((streets) => streets.called(query.streetKeys));
    if (exact.length > 0 && !anywhere.some((list) => list.hasNamelessTowns)) return exact;
    const namesakes = await Promise.all(
      anywhere.flatMap((list) => query.streetKeys.map((key) => list.streetsCalled(key))),
    );
    exact.push(...namesakes.flat().filter(mayBeThere));
    if (!allowsSlips || (!exact.every(isBare) && (hasTown || areas.length === 0))) return exact;
    // A few words and nothing else are as likely to be a town's name with a slip.
    if (!hasTown && query.number === undefined && query.postcode === "") return exact;
    const others = (await Promise.all(anywhere.map((list) => list.allStreets()))).flat();
    const like = (all: TownStreets[]): Street[] =>
      all.flatMap((streets) =>
        streets.like(query.streetKeys, query.lastWord).filter((street) => nameMisfit(query, street) < Infinity),
      );
    return [...exact, ...like(local), ...like(others).filter(mayBeThere)];
  }

  private async candidatesIn(
    street: Street,
    query: Query,
    towns: Town[],
    areas: PostcodeArea[],
    isInPostcode: boolean,
  ): Promise<Candidate[]> {
    const isNamed = query.street.length > 0 && street.key !== "";
    const name = isNamed ? Math.min(MISFIT.otherStreet, nameMisfit(query, street)) : 0;
    const town = townMisfit(query, street, towns, this.knownTowns);
    if (town >= MISFIT.otherTown && !isInPostcode) return [];
    const houses = query.number === undefined ? [] : await street.list.housesNear(street, query.number);
    return (houses.length > 0 ? houses : [undefined]).flatMap((house) => {
      const isThere = house !== undefined && house.number === query.number;
      const own = isThere ? house.postcode : isInPostcode ? query.postcode : "";
      const postcode =
        own === "" && this.liesOutside(street, query, areas) ? MISFIT.otherPostcode : postcodeMisfit(query, own);
      const naming = name + town + postcode + (query.skipsName ? MISFIT.unchecked : 0);
      const misfit = naming + numberMisfit(query, house);
      // Without its street's name, a house is known by its postcode and number alone.
      const isInStreet = (isNamed && name < MISFIT.otherStreet) || (isThere && own !== "" && own === query.postcode);
      // Without a town, the postcode names that. A street that only lies near the town must at least have the number.
      const isInTown =
        query.townKey === ""
          ? postcode < MISFIT.otherPostcode
          : town !== MISFIT.townNearby || isThere || this.knownTowns.length === 0;
      return isInStreet && isInTown && misfit <= MISFIT.most ? { query, street, house, naming, misfit } : [];
    });
  }

  /** For a street whose own postcode is not known. A postcode that no list has lies outside the area that they cover. */
  private liesOutside(street: Street, { postcode, isPostcodeOdd, townKey }: Query, areas: PostcodeArea[]): boolean {
    if (postcode === "" || isPostcodeOdd) return false;
    if (areas.length === 0) return townKey === "" && this.knowsPostcodes;
    return areas.every((area) => metersBetween(area, street) > POSTCODE_METERS);
  }

  private get knowsPostcodes(): boolean {
    return this.lists.some(({ summary }) => summary.postcodes > 0);
  }
}

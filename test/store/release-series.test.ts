import { expect, test } from "vitest";
import { directionsOf } from "../../src/roads/link.js";
import { addClosure, listClosures, removeClosure } from "../../src/upkeep/closures.js";
import { changeLink, removeLink } from "../../src/upkeep/edit-link.js";
import { importNetwork } from "../../src/upkeep/import-network.js";
import { pruneRevisions, storedLinks } from "../../src/upkeep/network-revisions.js";
import { rollBack } from "../../src/upkeep/roll-back.js";
import { ingest } from "../../src/upkeep/traffic/ingest.js";
import { refreshSpeeds } from "../../src/upkeep/traffic/refresh.js";
import { speedsOfLink } from "../../src/upkeep/traffic/speeds-status.js";
import { source } from "../support/files.js";
import { forSeeds } from "../support/generate.js";
import { freshStore } from "../support/store.js";
import { directionTo, overlaps, randomRelease, stretchesOf } from "../support/streets.js";

/** What an edit sets on a link, for traffic to the east or the west. Each is told from the others by its number. */
const EDITS = {
  speedKmh: (_, { number }) => 10 + number,
  roadRules: (link, { number, isEast }) => `no weight>${number}t ${directionTo(link, isEast)}`,
  oneway: (link, { isEast }) => (directionTo(link, isEast) === "forward" ? 1 : -1),
};
const UNEDITED = { speedKmh: 50, roadRules: "", oneway: 0 };

/** A store, and beside it what its user believes to be on each stretch. */
class Series {
  links = [];
  released = [];
  edits = [];
  closures = [];
  readings = [];
  /** By revision of the network: its release and its edits. */
  history = new Map();
  count = 0;

  constructor(store, die) {
    Object.assign(this, { store, die });
  }

  async release() {
    const csv = randomRelease(this.die);
    const report = await importNetwork(this.store, source("release.csv", csv), { confirm: true });
    this.released = csv
      .split("\n")
      .slice(1)
      .map((row) => row.split(","))
      .map(([id, , , , ...line]) => ({ id, geometry: line.map(Number) }));
    // A removal that takes more than its own stretches with it must say so.
    for (const link of this.released.filter((each) => this.isRemoved(each))) {
      const isAllMeant = stretchesOf(link).every((stretch) =>
        this.edits.some((edit) => !edit.field && edit.stretches.includes(stretch)),
      );
      if (!isAllMeant) expect(report.conflicts.map(({ linkId }) => linkId)).toContain(link.id);
    }
    this.noteLost(report);
  }

  noteLost({ lostSpeeds = [] }) {
    const lost = this.links.filter(({ id }) => lostSpeeds.includes(id));
    for (const reading of this.readings) reading.isReported ||= lost.some((link) => overlaps(link, reading.stretches));
  }

  /** A place for something new: a link, a direction in which it is open, and a number of its own. */
  draw() {
    const link = this.die.pick(this.links);
    const isEast =
      link.oneway === 0
        ? this.die.chance(0.5)
        : directionTo(link, true) === (link.oneway === 1 ? "forward" : "backward");
    return { link, stretches: stretchesOf(link), isEast, number: ++this.count };
  }

  async edit() {
    const { link, ...edit } = { ...this.draw(), field: this.die.pick(Object.keys(EDITS)) };
    await changeLink(this.store, link.id, { [edit.field]: EDITS[edit.field](link, edit) });
    this.overrule(edit);
  }

  async remove() {
    const { link, stretches } = this.draw();
    if (this.links.length < 5) return;
    await removeLink(this.store, link.id);
    this.overrule({ stretches });
    for (const reading of this.readings) reading.isReported ||= overlaps(link, reading.stretches);
  }

  /** On its own stretches, an edit replaces the earlier ones of its field. A removal, which has no field, replaces all. */
  overrule(edit) {
    const rest = (old) => ({ ...old, stretches: old.stretches.filter((stretch) => !edit.stretches.includes(stretch)) });
    this.edits = [...this.edits.map((old) => (!edit.field || old.field === edit.field ? rest(old) : old)), edit];
  }

  async close() {
    const { link, ...closure } = this.draw();
    const period = { start: "2099-01-01T08:00", end: "2099-01-01T09:00" };
    const { id } = await addClosure(this.store, {
      linkId: link.id,
      direction: directionTo(link, closure.isEast),
      ...period,
    });
    this.closures.push({ id, ...closure });
  }

  async reopen() {
    if (this.closures.length > 0) await removeClosure(this.store, this.closures.shift().id);
  }

  /** Each reading is for a quarter of an hour of its own, on a Saturday. */
  async measure() {
    const { link, ...reading } = this.draw();
    const start = `${String(reading.number % 24).padStart(2, "0")}:${reading.number < 24 ? "00" : "30"}`;
    const measurement = {
      linkId: link.id,
      direction: directionTo(link, reading.isEast),
      time: `2025-09-06T${start}`,
      speedKmh: 4,
    };
    await ingest(this.store, [source("measured", [measurement])]);
    this.readings.push({ ...reading, start });
    await this.refresh();
  }

  async refresh() {
    await refreshSpeeds(this.store);
    for (const reading of this.readings) {
      reading.reach = reading.stretches;
      // A speed that was lost is learned again, unless an edit has removed its road or closed its direction.
      const open = this.links.filter((link) => directionsOf(link).includes(directionTo(link, reading.isEast)));
      reading.isReported = reading.stretches.some((stretch) => !open.some((link) => overlaps(link, [stretch])));
    }
  }

  async rollBack() {
    const { number } = this.die.pick(await this.store.revisions.history("network"));
    this.noteLost(await rollBack(this.store, "network", number));
    Object.assign(this, this.history.get(number));
  }

  async prune() {
    for (const kind of ["network", "speeds"]) await pruneRevisions(this.store, kind, 2);
  }

  isRemoved(link) {
    return this.edits.some(({ field, stretches }) => !field && overlaps(link, stretches));
  }

  async check() {
    this.links = [];
    for await (const batch of await storedLinks(this.store)) this.links.push(...batch);
    this.links.sort((a, b) => a.id.localeCompare(b.id));
    this.history.set((await this.store.revisions.state()).network, { released: this.released, edits: this.edits });
    const idsOf = (links) => links.map(({ id }) => id).sort();
    expect(idsOf(this.links)).toEqual(idsOf(this.released.filter((link) => !this.isRemoved(link))));
    for (const link of this.links) this.checkEdits(link);
    await this.checkClosures();
    for (const link of this.links) await this.checkSpeeds(link);
  }

  /** Where a release has merged links with different edits, one of those holds. */
  checkEdits(link) {
    for (const [field, valueOn] of Object.entries(EDITS)) {
      const values = this.edits
        .filter((edit) => edit.field === field && overlaps(link, edit.stretches))
        .map((edit) => valueOn(link, edit));
      expect(values.length > 0 ? values : [UNEDITED[field]], `${field} of ${link.id}`).toContain(link[field]);
    }
  }

  async checkClosures() {
    const listed = await listClosures(this.store);
    expect(listed.map(({ id }) => id).sort()).toEqual(this.closures.map(({ id }) => id).sort());
    for (const { id, stretches, isEast } of this.closures) {
      const { links, warning } = listed.find((closure) => closure.id === id);
      const own = this.links.filter((link) => overlaps(link, stretches));
      const labels = (some) => some.map(({ linkId, direction }) => `${linkId} ${direction}`).sort();
      expect(labels(links)).toEqual(
        labels(own.map((link) => ({ linkId: link.id, direction: directionTo(link, isEast) }))),
      );
      expect(warning !== undefined).toBe(own.length === 0);
    }
  }

  /** A link that a speed has passed to passes it on whole, until the next refresh. */
  async checkSpeeds(link) {
    const { directions } = await speedsOfLink(this.store, link.id);
    for (const reading of this.readings) {
      for (const { direction, zones } of directions) {
        const hasIt = zones.some(({ start, end }) => start <= reading.start && reading.start < end);
        const isOwnWay = direction === directionTo(link, reading.isEast);
        const label = `the speed of ${reading.start} on ${link.id} ${direction}`;
        if (hasIt) expect(isOwnWay && overlaps(link, reading.reach), label).toBe(true);
        else
          expect(
            isOwnWay && !reading.isReported && stretchesOf(link).every((each) => reading.stretches.includes(each)),
            label,
          ).toBe(false);
        if (hasIt) reading.reach = [...reading.reach, ...stretchesOf(link)];
      }
    }
  }
}

const STEPS = [
  "release",
  "release",
  "release",
  "edit",
  "edit",
  "remove",
  "close",
  "reopen",
  "measure",
  "refresh",
  "rollBack",
  "prune",
];

test(
  "through any series of releases, each edit, closure and learned speed stays on its own road, or is reported",
  { timeout: 120_000 * Number(process.env.SPITS_TEST_RUNS ?? 1) },
  () =>
    forSeeds(4, async (die) => {
      const series = new Series(await freshStore(), die);
      const steps = ["release", "edit", "close", "measure"];
      while (steps.length < 18) steps.push(die.pick(STEPS));
      for (const [at, step] of steps.entries()) {
        try {
          await series[step]();
          await series.check();
        } catch (cause) {
          throw new Error(`After ${steps.slice(0, at + 1).join(", ")}: ${cause.message}`, { cause });
        }
      }
    }),
);

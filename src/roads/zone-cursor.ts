import { kindOfDay } from "../model/holidays.js";
import { type Calendar, DAY, WEEK } from "../model/time.js";
import { floorIndex } from "../util/arrays.js";
import type { ProfileTable } from "./network.js";

/**
 * Reads weekly profiles at moments of one date. It remembers each profile's zone that was last looked up: a search
 * moves steadily through time, so that is mostly the right one.
 */
export class ZoneCursor {
  private readonly table: ProfileTable;
  private readonly arcProfile: Int32Array;
  private readonly calendar: Calendar;
  private readonly from: Float64Array;
  private readonly until: Float64Array;
  private readonly value: Float64Array;

  constructor(table: ProfileTable, calendar: Calendar) {
    const profiles = table.firstZone.length - 1;
    this.table = table;
    this.arcProfile = table.arcProfile;
    this.calendar = calendar;
    this.from = new Float64Array(profiles);
    this.until = new Float64Array(profiles);
    this.value = new Float64Array(profiles);
  }

  hasProfile(arc: number): boolean {
    return this.arcProfile[arc] !== 0;
  }

  valueAt(arc: number, time: number): number {
    const profile = this.arcProfile[arc];
    if (!(this.from[profile] <= time && time < this.until[profile])) this.lookUp(profile, time);
    return this.value[profile];
  }

  /** The first moment after `time` at which the arc's value may change. */
  nextBorder(arc: number, time: number): number {
    this.valueAt(arc, time);
    return this.endOfZone(arc);
  }

  /** Of the zone that `valueAt` has just found for this arc. */
  startOfZone(arc: number): number {
    return this.from[this.arcProfile[arc]];
  }

  endOfZone(arc: number): number {
    return this.until[this.arcProfile[arc]];
  }

  /** A zone ends at its border on the clock, where the clock itself is changed, or at midnight: a holiday is a Sunday. */
  private lookUp(profile: number, time: number): void {
    const { firstZone, zoneStarts, zoneValues } = this.table;
    const end = firstZone[profile + 1];
    if (end - firstZone[profile] === 1) {
      this.from[profile] = -Infinity;
      this.until[profile] = Infinity;
      this.value[profile] = zoneValues[end - 1];
      return;
    }
    const second = Math.floor(time);
    const span = this.calendar.spanAt(second);
    const day = Math.floor((second + span.shift) / DAY);
    const midnight = day * DAY - span.shift;
    const ofWeek = kindOfDay(this.calendar.dayNumber + day, this.calendar.locale.country) * DAY + second - midnight;
    const zone = floorIndex(zoneStarts, ofWeek, firstZone[profile], end);
    this.from[profile] = Math.max(span.from, midnight, second - ofWeek + zoneStarts[zone]);
    this.until[profile] = Math.min(
      span.until,
      midnight + DAY,
      second - ofWeek + (zone + 1 < end ? zoneStarts[zone + 1] : WEEK),
    );
    this.value[profile] = zoneValues[zone];
  }
}

/** What a road authority publishes about works and incidents, as far as it bears on closures. */
import type { Span } from "../model/time.js";
import type { RoadKind } from "./site.js";

/** The end of a closure whose record names none, in seconds since 1970. It lasts until the record ends. */
export const OPEN_END: number = Date.UTC(2100, 0, 1) / 1000;

/** One place that a record names. */
export interface ClosedPlace {
  /** x, y, x, y... of one point, or of a stretch in the direction of the traffic. */
  line: number[];
  /** Of a point: the compass bearing of the traffic. */
  heading?: number;
  road?: RoadKind;
  isBothWays: boolean;
}

/** A road or a carriageway that is closed to all traffic. */
export interface Closing {
  places: ClosedPlace[];
  /** In seconds since 1970, sorted and apart. */
  periods: Span[];
  reason: string;
}

/** Why a record closes nothing, in the words of the report. */
export type Exemption =
  | "not about a closure"
  | "a closed lane"
  | "for some vehicles only"
  | "not certain to happen"
  | "called off or over"
  | "no period that can be read";

export interface SituationRecord {
  id: string;
  /** When its publisher last changed it, and when the file was published, in seconds since 1970. */
  changedAt: number;
  publishedAt: number;
  effect: Closing | Exemption;
}

/** The records of one or more situation publications. */
export interface Situations {
  records: Map<string, SituationRecord>;
  /** Of a snapshot: it holds all that its source had at this time, so that any other record of that source has ended. */
  completeAt?: number;
}

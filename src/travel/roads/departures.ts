import { range } from "../../util/arrays.js";

/** A table for this many locations or fewer is sampled every minute. */
const MOST_LOCATIONS_SAMPLED_EACH_MINUTE: number = 12;
const MOST_LOCATIONS_SAMPLED_DENSELY: number = 100;

/**
 * The departures at which travel times are worked out, in whole minutes. A travel time changes only while a zone
 * border falls within the trip, so samples lie in the stretch before each border: close together right before it,
 * where short trips feel it, and further apart where only long trips do.
 */
export function chooseDepartures(borders: number[], longestTripSeconds: number, locationCount: number): number[] {
  if (borders.length === 0) return [0];
  const most = mostSamples(locationCount);
  const minutes = borders.map((border) => border / 60);
  for (let spacing = 1; ; spacing *= 1.15) {
    const growth =
      locationCount <= MOST_LOCATIONS_SAMPLED_EACH_MINUTE
        ? 0
        : locationCount <= MOST_LOCATIONS_SAMPLED_DENSELY
          ? 0.2
          : 0.45;
    const chosen = sample(minutes, leadsUpTo(longestTripSeconds / 60, spacing, growth), spacing);
    if (chosen.length <= most) return chosen.map((minute) => minute * 60);
  }
}

export function mostSamples(locationCount: number): number {
  if (locationCount <= MOST_LOCATIONS_SAMPLED_EACH_MINUTE) return 1500;
  return locationCount <= MOST_LOCATIONS_SAMPLED_DENSELY ? 120 : 56;
}

/** How many minutes before a border to sample. */
function leadsUpTo(longest: number, spacing: number, growth: number): number[] {
  const leads = [0];
  for (let lead = 0; lead < longest; leads.push(lead)) lead += spacing * (1 + Math.min(1, growth * 3)) + growth * lead;
  return leads;
}

/** Borders first, then ever longer leads, each only if no sample is near it yet. */
function sample(borders: number[], leads: number[], spacing: number): number[] {
  const chosen = new Set([Math.ceil(borders[borders.length - 1])]);
  for (const [rank, lead] of leads.entries()) {
    const room = Math.floor(Math.max(spacing, rank === 0 ? 0 : (lead - leads[rank - 1]) / 2));
    for (const border of borders) {
      const minute = Math.max(0, Math.round(border - lead));
      if (!range(minute - room + 1, minute + room).some((near) => chosen.has(near))) chosen.add(minute);
    }
  }
  return [...chosen].sort((a, b) => a - b);
}

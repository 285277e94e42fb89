import { NO_REQUEST, type StopData } from "../../evaluation/problem-data.js";
import type { Surcharges, TravelTimes } from "../../travel/travel-times.js";
import type { SearchVehicle } from "./context.js";

const FIRST_SIZE: number = 8;

/** One vehicle's stops from its origin to its end depot, and the edits that can be made to them. */
export class Sequence {
  vehicle: SearchVehicle;
  size: number = 2;
  stops: Int32Array = new Int32Array(0);
  locations: Int32Array = new Int32Array(0);
  protected readonly stopData: StopData;

  constructor(stopData: StopData, vehicle: SearchVehicle) {
    this.stopData = stopData;
    this.vehicle = vehicle;
    this.makeRoom(FIRST_SIZE);
    this.setVehicle(vehicle);
  }

  get travel(): TravelTimes {
    return this.vehicle.travel;
  }

  get surcharges(): Surcharges | undefined {
    return this.vehicle.surcharges;
  }

  get isEmpty(): boolean {
    return this.size === 2;
  }

  /** `NO_REQUEST` at a depot or the origin. */
  requestAt(position: number): number {
    return this.stopData.request[this.stops[position]];
  }

  isDepotAt(position: number): boolean {
    return this.requestAt(position) === NO_REQUEST;
  }

  positionOf(stop: number): number {
    let position = 1;
    while (this.stops[position] !== stop) position++;
    return position;
  }

  /** The stops between the origin and the end depot. */
  between(): number[] {
    const stops: number[] = [];
    for (let position = 1; position < this.size - 1; position++) stops.push(this.stops[position]);
    return stops;
  }

  assign(vehicle: SearchVehicle, between: ArrayLike<number>): void {
    this.makeRoom(between.length + 2);
    this.size = between.length + 2;
    for (let index = 0; index < between.length; index++) this.put(index + 1, between[index]);
    this.setVehicle(vehicle);
  }

  /** Also puts the vehicle's own depots in place. */
  setVehicle(vehicle: SearchVehicle): void {
    const last = this.size - 1;
    this.vehicle = vehicle;
    this.put(0, vehicle.origin);
    for (let position = 1; position < last; position++) if (this.isDepotAt(position)) this.put(position, vehicle.depot);
    this.put(last, vehicle.endDepot);
  }

  copySequence(other: Sequence): void {
    this.makeRoom(other.size);
    this.vehicle = other.vehicle;
    this.size = other.size;
    const { stops, locations } = this;
    for (let position = 0; position < other.size; position++) {
      stops[position] = other.stops[position];
      locations[position] = other.locations[position];
    }
  }

  insertAfter(position: number, stop: number): void {
    this.makeRoom(this.size + 1);
    const { stops, locations } = this;
    for (let at = this.size++; at > position + 1; at--) {
      stops[at] = stops[at - 1];
      locations[at] = locations[at - 1];
    }
    this.put(position + 1, stop);
  }

  /** Removes the positions from `first` up to `end`. */
  remove(first: number, end: number): void {
    const { stops, locations, size } = this;
    for (let at = end; at < size; at++) {
      stops[first + at - end] = stops[at];
      locations[first + at - end] = locations[at];
    }
    this.size -= end - first;
  }

  /** Turns the positions from `first` up to `end` round. */
  reverse(first: number, end: number): void {
    this.stops.subarray(first, end).reverse();
    this.locations.subarray(first, end).reverse();
  }

  /** Keeps the stops up to `position` and continues with those of `other` after `otherPosition`. */
  replaceTail(position: number, other: Sequence, otherPosition: number): void {
    this.makeRoom(position + other.size - otherPosition);
    this.size = position + 1;
    for (let at = otherPosition + 1; at < other.size; at++) this.put(this.size++, other.stops[at]);
    this.setVehicle(this.vehicle);
  }

  /** A vehicle that is on a trip may drive straight to its depot, so its first trip stays even when it is empty. */
  protected dropEmptyTrips(): void {
    for (let position = this.size - 2; position > 0; position--) {
      const isBesideDepot = (position === 1 && !this.vehicle.state?.trip) || this.isDepotAt(position + 1);
      if (isBesideDepot && this.isDepotAt(position)) this.remove(position, position + 1);
    }
  }

  private put(position: number, stop: number): void {
    this.stops[position] = stop;
    this.locations[position] = this.stopData.location[stop];
  }

  private makeRoom(size: number): void {
    if (size <= this.stops.length) return;
    [this.stops, this.locations] = [this.stops, this.locations].map((old) => {
      const grown = new Int32Array(2 * size);
      grown.set(old);
      return grown;
    });
  }
}

import type { Random } from "../../util/random.js";
import type { Vehicle } from "../routes/rules.js";
import type { Neighbours } from "./neighbours.js";
import { NO_ROUTE, type Solution } from "./solution.js";
import { TailExchange } from "./tail-exchange.js";

const MEAN_REMOVED: number = 7;
const LONGEST_STRING: number = 8;
/** The chance that a string keeps a stretch in its middle, and then the chance that this stretch stops growing. */
const SPLIT_RATE: number = 0.5;
const SPLIT_DEPTH: number = 0.1;
const TAIL_EXCHANGE_RATE: number = 0.3;
const IN_TIME_RATE: number = 0.5;
const NEW_ROUTE_RATE: number = 0.02;
const VEHICLE_CHANGE_RATE: number = 0.1;

/**
 * Removes strings of consecutive orders from routes that pass near one order (Christiaens and Vanden Berghe, 2020).
 * The gaps leave slack, so this is also the best moment to exchange the tails of two routes or to change a vehicle.
 */
export class Ruin {
  private readonly solution: Solution;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  private readonly tails: TailExchange;
  /** For each edited route in turn, the position after which its string was. */
  private readonly gaps: number[] = [];

  constructor(solution: Solution, neighbours: Neighbours, random: Random) {
    this.solution = solution;
    this.neighbours = neighbours;
    this.random = random;
    this.tails = new TailExchange(solution);
  }

  /** Adds the orders that it takes off to `removed`. */
  around(seed: number, removed: number[]): void {
    const { solution, random, neighbours } = this;
    const served = solution.orders.length - solution.unassigned.length;
    const longest = Math.min(LONGEST_STRING, served / Math.max(1, solution.routeCount));
    const mostStrings = (4 * MEAN_REMOVED) / (1 + longest) - 1;
    const strings = 1 + Math.floor(random.fraction() * mostStrings);
    const near = random.chance(IN_TIME_RATE) ? neighbours.inSpaceAndTime : neighbours.inSpace;

    this.gaps.length = 0;
    for (let rank = -1; rank < neighbours.width && this.gaps.length < strings; rank++) {
      const order = rank < 0 ? seed : near[seed * neighbours.width + rank];
      const slot = solution.slotOf[order];
      if (slot !== NO_ROUTE && !solution.isEdited(slot)) this.removeString(slot, order, longest, removed);
    }
    for (const slot of solution.editedSlots) solution.refresh(slot);
    if (this.gaps.length > 0) this.reshape();
  }

  private removeString(slot: number, order: number, longest: number, removed: number[]): void {
    const { solution, random } = this;
    const route = solution.routes[slot];
    const stopCount = route.size - 2;
    const length = 1 + Math.floor(random.fraction() * Math.min(stopCount, longest));
    let kept = 0;
    if (length > 1 && length < stopCount && random.chance(SPLIT_RATE)) {
      do kept++;
      while (length + kept < stopCount && !random.chance(SPLIT_DEPTH));
    }
    const span = length + kept;
    const position = route.positionOf(order);
    const lowest = Math.max(1, position - span + 1);
    const first = lowest + random.below(Math.min(position, stopCount - span + 1) - lowest + 1);
    const keptFrom = first + (kept > 0 ? 1 + random.below(length - 1) : 0);
    solution.removeString(slot, keptFrom + kept, first + span, removed);
    solution.removeString(slot, first, keptFrom, removed);
    this.gaps.push(first - 1);
  }

  private reshape(): void {
    const { solution, random, gaps } = this;
    const { vehicles } = solution.rules;
    const slots = solution.editedSlots;
    if (gaps.length > 1 && random.chance(TAIL_EXCHANGE_RATE)) {
      const other = 1 + random.below(gaps.length - 1);
      this.tails.tryNear(slots[0], gaps[0], slots[other], gaps[other]);
    } else if (random.chance(NEW_ROUTE_RATE)) {
      const vehicleType = random.below(vehicles.length);
      if (solution.mayOpen(vehicleType)) this.tails.trySplit(slots[0], gaps[0], vehicleType);
    } else if (vehicles.length > 1 && random.chance(VEHICLE_CHANGE_RATE)) {
      this.changeVehicle(slots[0], slots[slots.length - 1]);
    }
  }

  /** Gives a route a spare vehicle of another type or, failing that, the vehicle of another route. */
  private changeVehicle(slot: number, otherSlot: number): void {
    const { solution } = this;
    const [route, other] = [solution.routes[slot], solution.routes[otherSlot]];
    const [vehicle, otherVehicle] = [route.vehicle, other.vehicle];
    const wanted = this.random.pick(solution.rules.vehicles);
    const isSwap = !solution.hasSpare(wanted.type);
    if (isSwap && other.isEmpty) return;
    this.setVehicle(slot, isSwap ? otherVehicle : wanted);
    if (isSwap) this.setVehicle(otherSlot, vehicle);
    if (route.isFeasible && other.isFeasible) return;
    this.setVehicle(slot, vehicle);
    this.setVehicle(otherSlot, otherVehicle);
  }

  private setVehicle(slot: number, vehicle: Vehicle): void {
    this.solution.routes[slot].setVehicle(vehicle);
    this.solution.refresh(slot);
  }
}

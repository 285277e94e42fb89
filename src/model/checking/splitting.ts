import type { Request, Stop, VehicleType } from "../checked-problem.js";
import type { Part } from "../plan.js";

/** By order: the parts that an earlier plan has, which a replan must keep as they are. */
export type KnownParts = Map<string, Part[]>;

/** A remainder below this share of the order is rounding. */
const ROUNDING: number = 1e-9;

/** Cuts each order that no vehicle holds into full loads and a remainder. */
export class OrderSplitter {
  private readonly vehicleTypes: VehicleType[];
  private readonly knownParts: KnownParts;
  /** By vehicle type: the trips that no full load has claimed yet. */
  private readonly tripsLeft: number[];

  constructor(vehicleTypes: VehicleType[], knownParts: KnownParts = new Map()) {
    this.vehicleTypes = vehicleTypes;
    this.knownParts = knownParts;
    this.tripsLeft = vehicleTypes.map(({ count, maxTrips }) => count * maxTrips);
  }

  /** Each part is as large as a vehicle with a trip left can take. There are none if it needs no splitting, and never more than `most`. */
  split({ id, delivery, pickup }: Stop, request: Pick<Request, "skills" | "lockedTo">, most: number): Part[] {
    const whole = [...delivery, ...pickup];
    const types = this.typesFor(request).filter((type) => this.shareHeld(type, whole) > 0);
    const known = this.knownParts.get(id) ?? [];
    if (known.length === 0 && types.some((type) => this.shareHeld(type, whole) >= 1)) return [];
    const parts = [...known];
    let left = known.reduce((rest, part) => without(rest, [...part.delivery, ...part.pickup]), whole);
    const isDone = (): boolean => left.every((amount, at) => amount <= ROUNDING * whole[at]);
    for (let number = 1; types.length > 0 && !isDone() && parts.length < most; number++) {
      if (known.some((part) => part.number === number)) continue;
      const amounts = this.takeLoad(types, left);
      parts.push({ number, delivery: amounts.slice(0, delivery.length), pickup: amounts.slice(delivery.length) });
      left = without(left, amounts);
    }
    return parts.sort((a, b) => a.number - b.number);
  }

  private typesFor({ skills, lockedTo }: Pick<Request, "skills" | "lockedTo">): number[] {
    if (lockedTo !== undefined) return [lockedTo];
    return [...this.vehicleTypes.keys()].filter((type) => {
      const { count, lock, skills: own } = this.vehicleTypes[type];
      return count > 0 && !lock?.isClosed && skills.every((skill) => own.includes(skill));
    });
  }

  /** What the largest vehicle takes of these amounts, in their proportions. With a whole capacity, whole numbers stay whole. */
  private takeLoad(types: number[], amounts: number[]): number[] {
    const free = types.filter((type) => this.tripsLeft[type] > 0);
    const type = (free.length > 0 ? free : types).reduce((a, b) =>
      this.shareHeld(b, amounts) > this.shareHeld(a, amounts) ? b : a,
    );
    const share = this.shareHeld(type, amounts);
    if (share >= 1) return amounts;
    this.tripsLeft[type]--;
    const { capacity } = this.vehicleTypes[type];
    return amounts.map((amount, at) => {
      const room = capacity[at % capacity.length];
      return Math.min(
        room,
        isWhole(amount) && isWhole(room) ? Math.ceil(share * amount * (1 - ROUNDING)) : share * amount,
      );
    });
  }

  /** `amounts` are those of the delivery, and then those of the pickup. */
  private shareHeld(type: number, amounts: number[]): number {
    const { capacity } = this.vehicleTypes[type];
    const shares = amounts.map((amount, at) => (amount > 0 ? capacity[at % capacity.length] / amount : Infinity));
    return Math.min(...shares) * (1 + ROUNDING / 10);
  }
}

function isWhole(amount: number): boolean {
  return Math.floor(amount) === amount;
}

function without(amounts: number[], taken: number[]): number[] {
  return amounts.map((amount, at) => Math.max(0, amount - taken[at]));
}

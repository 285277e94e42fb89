/** Seeded requests that mix all that VROOM 1.15 takes with matrices. */
import type {
  Pair,
  VroomMatrices,
  VroomRequest,
  VroomStep,
  VroomTask,
  VroomVehicle,
} from "../../src/formats/vroom/request.js";
import { range } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";

const HOUR: number = 3600;
const TYPES: string[] = ["small", "large"];

/** A request of about this many tasks. */
export function mixedRequest(seed: number, taskCount: number): VroomRequest {
  return new RequestMaker(new Random(seed), taskCount).request();
}

/** The request in plan mode: its tasks are dealt out at random, so that they break all kinds of rule. */
export function inPlanMode(request: VroomRequest, seed: number): VroomRequest {
  const random = new Random(seed);
  const tasks = random.shuffle<VroomStep[]>([
    ...request.jobs.map(({ id }): VroomStep[] => [{ type: "job", id }]),
    ...request.shipments.map(({ pickup, delivery }): VroomStep[] => [
      { type: "pickup", id: pickup.id },
      { type: "delivery", id: delivery.id },
    ]),
  ]);
  const vehicles = request.vehicles.map((vehicle) => {
    const breaks = (vehicle.breaks ?? []).filter(() => random.chance(0.8));
    const own = tasks.splice(0, 1 + random.below(4)).flat();
    const steps = random.shuffle([...own, ...breaks.map(({ id }): VroomStep => ({ type: "break", id }))]);
    return { ...vehicle, steps: own.length > 0 ? steps : undefined };
  });
  return { ...request, vehicles, options: { c: true } };
}

/** A request first draws which features it has. Each task and vehicle then draws whether it uses them. */
class RequestMaker {
  private readonly random: Random;
  private readonly taskCount: number;
  private readonly points: Pair[];
  private readonly dimensions: number;
  private readonly features: Map<string, boolean> = new Map();
  private lastId: number = 0;

  constructor(random: Random, taskCount: number) {
    this.random = random;
    this.taskCount = taskCount;
    this.points = range(0, Math.ceil(0.8 * taskCount) + 3).map(() => [random.below(50_000), random.below(50_000)]);
    this.dimensions = random.pick([0, 1, 1, 2]);
  }

  request(): VroomRequest {
    const { random, taskCount } = this;
    const shipmentCount = this.has("shipments") ? Math.floor((random.fraction() * taskCount) / 2) : 0;
    const jobs = range(0, taskCount - 2 * shipmentCount).map(() => ({
      ...this.task(8, 17),
      ...this.terms(),
      delivery: this.amount(0, 10),
      pickup: this.sometimes("pickups", () => this.amount(0, 10)),
    }));
    const shipments = range(0, shipmentCount).map(() => ({
      ...this.terms(),
      amount: this.amount(1, 15),
      pickup: this.task(8, 13),
      delivery: this.task(11, 18),
    }));
    const fleet = range(1, 2 + Math.floor(taskCount / random.pick([7, 10, 16]))).map((id) => this.vehicle(id));
    const vehicles = this.has("alike") ? fleet.map(({ id }) => ({ ...fleet[id % 2], id })) : fleet;
    const profiles = [...new Set(vehicles.map(({ profile = "car" }) => profile))];
    return { jobs, shipments, vehicles, matrices: Object.fromEntries(profiles.map((name) => [name, this.matrices()])) };
  }

  private has(feature: string, rate: number = 0.5): boolean {
    if (!this.features.has(feature)) this.features.set(feature, this.random.chance(rate));
    return this.features.get(feature) as boolean;
  }

  private sometimes<T>(feature: string, make: () => T, rate: number = 0.5): T | undefined {
    return this.has(feature) && this.random.chance(rate) ? make() : undefined;
  }

  private between(least: number, most: number): number {
    return least + this.random.below(most - least + 1);
  }

  private amount(least: number, most: number): number[] | undefined {
    return this.dimensions > 0 ? range(0, this.dimensions).map(() => this.between(least, most)) : undefined;
  }

  private terms(): { skills?: number[]; priority?: number } {
    return {
      skills: this.sometimes("skills", () => [this.between(1, 3)], 0.2),
      priority: this.sometimes("priorities", () => this.between(1, 100)),
    };
  }

  private task(firstHour: number, lastHour: number): VroomTask {
    const { random } = this;
    const perType = (): Record<string, number> => ({ [random.pick(TYPES)]: this.between(0, 900) });
    const opens = this.between(firstHour * HOUR, (lastHour - 1) * HOUR);
    const windows: Pair[] = [
      [opens, opens + HOUR * this.between(1, 3)],
      [opens + 4 * HOUR, opens + 5 * HOUR],
    ];
    return {
      id: ++this.lastId,
      location_index: random.below(this.points.length),
      service: this.between(0, 900),
      setup: this.sometimes("setup", () => this.between(60, 600)),
      setup_per_type: this.sometimes("types", perType, 0.2),
      service_per_type: this.sometimes("types", perType, 0.3),
      time_windows: this.sometimes("windows", () => windows.slice(0, random.pick([1, 1, 2])), 0.7),
    };
  }

  private vehicle(id: number): VroomVehicle {
    const { random } = this;
    const open = this.sometimes("open", () => random.pick(["start", "end"]));
    const depot = random.below(this.has("depots") ? 3 : 1);
    const hasCostMatrix = this.has("cost matrices", 0.2);
    const breakAt = (hour: number): NonNullable<VroomVehicle["breaks"]>[number] => ({
      id: hour,
      service: 900 * this.between(1, 3),
      time_windows: [[hour * HOUR, (hour + 1) * HOUR]],
      max_load: this.sometimes("max_load", () => this.amount(10, 50)),
    });
    return {
      id,
      profile: this.sometimes("profiles", () => "truck"),
      type: this.sometimes("types", () => random.pick(TYPES), 0.8),
      start_index: open === "start" ? undefined : depot,
      end_index: open === "end" ? undefined : depot,
      capacity: this.amount(40, 90),
      skills: this.has("skills") ? [1, 2, 3].filter(() => random.chance(0.6)) : undefined,
      time_window: [HOUR * this.between(6, 9), HOUR * this.between(16, 19)],
      breaks: this.sometimes("breaks", () => random.pick([[12], [12], [10, 14]]).map(breakAt), 0.8),
      speed_factor: this.sometimes("speed_factor", () => random.pick([0.7, 0.8, 1.25, 1.5])),
      max_tasks: this.sometimes("max_tasks", () => this.between(6, 20)),
      max_travel_time: this.sometimes("max_travel_time", () => this.between(2 * HOUR, 6 * HOUR)),
      max_distance: this.sometimes("max_distance", () => this.between(100_000, 300_000)),
      costs: {
        fixed: this.sometimes("fixed", () => this.between(1000, 10_000), 0.9),
        per_hour: hasCostMatrix ? undefined : this.sometimes("per_hour", () => this.between(1800, 7200)),
        per_km: hasCostMatrix ? undefined : this.sometimes("per_km", () => this.between(10, 80)),
        per_task_hour: this.sometimes("per_task_hour", () => this.between(600, 3600)),
      },
    };
  }

  private matrices(): VroomMatrices {
    const { points, random } = this;
    const scaled = (rows: number[][], factor: number, noise: number): number[][] =>
      rows.map((row) => row.map((value) => Math.round(value * factor * (1 + noise * random.fraction()))));
    const distances = scaled(
      points.map(([x, y]) => points.map(([toX, toY]) => Math.hypot(x - toX, y - toY))),
      1.2,
      0.1,
    );
    return {
      distances,
      durations: scaled(distances, 1 / this.between(13, 20), 0.1),
      costs: this.has("cost matrices") ? scaled(distances, 0.05, 1) : undefined,
    };
  }
}

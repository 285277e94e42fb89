export interface ProblemFileOptions {
    capacity?: number;
    vehicles?: number;
    first?: number;
    speedProfile?: number[];
    warn?(message: string): void;
}
export declare function readProblem(path: string, options?: ProblemFileOptions): Promise<Problem>;
export interface Problem {
    date?: string;
    depots: Depot[];
    vehicles: Vehicle[];
    orders: Order[];
    objective?: Objective;
    travel?: Matrix;
    options?: Options;
}
export interface Depot extends Site {
    window?: Window;
    loadSeconds?: number;
    fixedCost?: number;
}
interface Site {
    id: Id;
    location: Location;
    name?: string;
    data?: unknown;
}
type Id = string | number;
export type Location = {
    x: number;
    y: number;
} | {
    lon: number;
    lat: number;
} | {
    junction: Id;
} | {
    index: number;
};
type Window = [from: Time, to: Time];
type Time = string | number;
export interface Vehicle {
    id: Id;
    capacity?: Amount;
    count?: number;
    depot?: Id;
    endDepot?: Id;
    shift?: Window;
    maxTrips?: number;
    maxDurationSeconds?: number;
    drivingRules?: "eu";
    maxSpeedKmh?: number;
    skills?: string[];
    costs?: Costs;
}
type Amount = number | number[];
interface Costs {
    fixed?: number;
    perHour?: number;
    perKm?: number;
}
export interface Order extends Site {
    delivery?: Amount;
    pickup?: Amount;
    serviceSeconds?: number;
    windows?: Window[];
    skills?: string[];
    priority?: number;
    maxLateSeconds?: number;
    lateCostPerHour?: number;
}
export type Objective = (typeof OBJECTIVES)[number];
declare const OBJECTIVES: readonly ["vehicles-then-duration", "vehicles-then-distance", "duration", "distance", "cost"];
export interface Matrix {
    kind: "matrix";
    zoneStarts: Time[];
    durations: number[][][];
    distances?: number[][];
}
export interface Options {
    timeLimitSeconds?: number;
    iterations?: number;
    seed?: number;
    threads?: number;
    algorithm?: Algorithm;
}
export type Algorithm = (typeof ALGORITHMS)[number];
declare const ALGORITHMS: readonly ["auto", "cria", "ca", "es"];
export interface Fault {
    path: string;
    message: string;
}
export declare class InputError extends Error {
    readonly name: string;
    readonly summary: string;
    readonly faults: Fault[];
    constructor(summary: string, faults?: Fault[]);
}
export interface Leg {
    distanceMeters: number;
    links?: string[];
    toll?: number;
}
export interface Path {
    departure: number;
    arrival: number;
    distanceMeters: number;
    links: string[];
    toll?: number;
}
export interface Plan {
    startsAt: string;
    summary: Totals & {
        vehicles: number;
    };
    routes: PlanRoute[];
    unassigned: Unassigned[];
    violations: Violation[];
    warnings: string[];
    revisions?: Revisions;
    changes?: Change[];
}
interface Totals {
    trips: number;
    durationSeconds: number;
    drivingSeconds: number;
    waitingSeconds: number;
    breakSeconds: number;
    lateSeconds: number;
    distanceMeters: number;
    tolls: number;
    cost: number;
}
export interface PlanRoute {
    vehicle: string;
    vehicleType: string;
    summary: Totals;
    stops: PlanStop[];
    brokenDown?: true;
}
export interface PlanStop {
    kind: "depot" | "order";
    id: string;
    name?: string;
    arrival: number;
    start: number;
    departure: number;
    load: number[];
    leg?: Leg;
    windows?: [from: number, to: number][];
    breaks?: {
        start: number;
        end: number;
    }[];
    late?: {
        seconds: number;
        cost: number;
    };
    location?: Point;
    data?: unknown;
}
interface Point {
    x: number;
    y: number;
}
export interface Unassigned {
    id: string;
    name?: string;
    reason: UnassignedReason;
    message: string;
    data?: unknown;
}
type UnassignedReason = (typeof UNASSIGNED_REASONS)[number];
declare const UNASSIGNED_REASONS: readonly ["location", "skills", "capacity", "window", "shift", "duration", "driving", "fleet", "breakdown", "omitted"];
export interface Violation {
    vehicle: string;
    stop: string;
    code: ViolationCode;
    amount: number;
    message: string;
}
type ViolationCode = (typeof VIOLATION_CODES)[number];
declare const VIOLATION_CODES: readonly ["late", "early", "capacity", "skills", "duration", "driving", "trips", "fleet", "depot"];
interface Revisions {
    network: number;
    speeds: number;
    tolls?: number;
}
interface Change {
    order: string;
    change: (typeof CHANGE_KINDS)[number];
    from?: string;
    to?: string;
}
declare const CHANGE_KINDS: readonly ["added", "cancelled", "moved", "reordered", "dropped"];
export interface Sequences {
    routes: {
        vehicle?: string;
        vehicleType: Id;
        stops: {
            kind: "depot" | "order";
            id: Id;
            departure?: Time;
        }[];
    }[];
}
export type StartRule = (typeof START_RULES)[number];
declare const START_RULES: readonly ["keep", "earliest", "best"];
export interface Progress {
    phase: "roads" | "travel-times" | "search" | "exact-times";
    elapsedSeconds: number;
    iterations: number;
    best?: {
        vehicles: number;
        served: number;
        unassigned: number;
        value: number;
    };
}
export interface PathRequest {
    from: Location;
    to: Location;
    depart?: Time;
    arrive?: Time;
    date?: string;
    maxSpeedKmh?: number;
}
export interface Update {
    now: Time;
    vehicles?: VehicleReport[];
    newOrders?: Order[];
    cancelledOrders?: Id[];
    leastGainSeconds?: number;
    options?: Options;
}
interface VehicleReport {
    vehicle: string;
    lastServed?: Id;
    lastStop?: number;
    leftAt?: Time;
    brokenDown?: boolean;
}
export interface Network {
    readonly roads: never;
}
export interface NetworkOptions {
    speeds?: string;
    tolls?: string;
    speedLimits?: string;
    columns?: string;
    values?: string;
    warn?(message: string): void;
}
export interface PlanOptions extends Listeners {
    network?: Network;
}
interface Listeners {
    signal?: AbortSignal;
    onProgress?(progress: Progress): void;
    onPlan?(plan: Plan): void;
}
export interface EvaluateOptions {
    network?: Network;
    start?: StartRule;
}
export declare function loadNetwork(path: string, options?: NetworkOptions): Promise<Network>;
export declare function plan(problem: Problem, { network, from, ...listeners }?: PlanOptions & {
    from?: Sequences;
}): Promise<Plan>;
export declare function replan(problem: Problem, earlier: Plan, update: Update, { network, ...listeners }?: PlanOptions): Promise<Plan>;
export declare function evaluate(problem: Problem, sequences: Sequences, options?: EvaluateOptions): Promise<Plan>;
export declare function fastestPath(network: Network, request: PathRequest): Promise<Path>;
export {};

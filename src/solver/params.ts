/**
 * Every setting of the `auto` method. A rate is a chance from 0 to 1, a share is a part of the whole search, and
 * temperatures and prices are multiples of the cost of an average leg. A rate or a share of 0 switches its part off.
 */
export interface SolverParams {
  /** How many stops a ruin takes off, and how. */
  strings: {
    meanRemoved: number;
    longest: number;
    /** Both are so much larger where all requests are shipments, since a string may hold both stops of one. */
    shipmentGrowth: number;
    /** That a string keeps a stretch in its middle, and then that this stretch stops growing. */
    splitRate: number;
    splitDepth: number;
    /** That routes count as near by their windows too, and not only by distance. */
    inTimeRate: number;
    /** That a string which ends halfway through the stops at one address takes the others along. */
    wholeAddressRate: number;
    /** How many positions to either side of a gap a tail exchange may cut. */
    cutReach: number;
    /** That a route is passed over if its vehicle may not serve the seed: it has little to trade with the seed's own. */
    skipRate: number;
  };
  /** The rate of each operator in `operators/`. At most one follows the strings of a ruin. */
  operators: Record<
    "tailExchange" | "routeSplit" | "routeRemoval" | "routeMerge" | "vehicleChange" | "vehicleSwap" | "reloadMove",
    number
  >;
  crossExchange: {
    /** That an iteration of annealing tries one before its ruin. */
    rate: number;
    /** Among so many positions to either side of the seed and its neighbour, it looks for so many crossings. */
    reach: number;
    crossings: number;
    /** It looks at about so many pairs of positions per iteration. Where that is too few for one try, it skips iterations. */
    pairs: number;
  };
  reversal: {
    /** That an iteration of annealing tries one before its ruin. */
    rate: number;
    /** It leaves stretches with fewer stops to the ruin, and routes that are short. */
    shortest: number;
    shortestRoute: number;
    neighboursTried: number;
  };
  neighbours: {
    /** How many each request has. */
    count: number;
    /** Up to this many requests, each is compared with all others. */
    allComparedUpTo: number;
    /** Above that, each is compared with this many that are nearest in a straight line. */
    compared: number;
    /** What a second of forced waiting or lateness weighs against one of driving. */
    waitWeight: number;
    lateWeight: number;
    /** A construction places a request and so many of its neighbours before it moves on to another area. */
    perArea: number;
    /** In a fleet with more vehicle types than this, each request has a list of so many. */
    types: number;
  };
  insertion: {
    /** That a position is overlooked, which varies the results of a greedy rule. */
    blinkRate: number;
    /** The routes of so many neighbours are tried first. */
    neighboursTried: number;
    /** Where a request has a list of vehicle types, so many that are spare get a look for a new route. */
    typesTried: number;
    /** That all other routes get a look, if those have no place that is cheap enough. */
    farRate: number;
    /** How many places get a trial, where only a trial can judge them. */
    trials: number;
    /** The share by which an estimate of a route's times may be off, where speeds change. */
    uncertainty: number;
    /** That waiting is not weighed at all, and that it is in full. Otherwise its weight is drawn at random. */
    ignoreWaitRate: number;
    fullWaitRate: number;
    /** That new routes take one vehicle type, drawn at random, and not the cheapest for their first request. */
    oneTypeRate: number;
    /** Up to this many requests, breaks and starts are placed as thoroughly as in exact timing. The second holds where a vehicle has breaks of its own. */
    thoroughUpTo: number;
    thoroughWithBreaksUpTo: number;
  };
  annealing: {
    /** Where a wave starts that explores, where one starts that improves the best, and where both end. */
    hot: number;
    warm: number;
    cold: number;
    /** The same for a single run. It starts at most at `refine` from a given plan, and at `squeezedHot` from an overloaded one. */
    singleHot: number;
    refine: number;
    squeezedHot: number;
    singleCold: number;
    /** Routes with more stops than this start hotter in proportion, since it takes more to change which area each serves. */
    longRoute: number;
    /** A run with fewer iterations than this for each request starts colder, since it could not recover from the heat. */
    fullHeatFrom: number;
    /** The short run after a construction: its first temperature, and its share at most. */
    descent: number;
    descentShare: number;
    /** In this last part of a run, the temperature falls by this ratio more. */
    quenchShare: number;
    quenchRatio: number;
    /** An iteration is given up once its estimate exceeds what could be accepted by this many temperatures. */
    giveUpMargin: number;
    /** How much of the service time of requests that have yet to be placed counts in that estimate. */
    serviceShare: number;
    /** That an iteration retries unassigned requests, that it then works around one of them, and how many it retries. */
    retryRate: number;
    aroundWaitingRate: number;
    mostRetried: number;
  };
  /** See `OptionalRequests`. */
  optional: {
    /** An iteration tries to take on up to so many skipped requests. */
    mostTried: number;
    /** That they may then cost more than they earn, and by what share of their skip cost at most. */
    generousRate: number;
    mostLoss: number;
    /** That the first is taken on at any cost, which may open a route for the others. */
    forcedRate: number;
  };
  /** See `LengthCharge`. */
  sharing: {
    /** In temperatures. */
    margin: number;
    weight: number;
    /** That a stretch of iterations has the second weight. A shorter day may need a vehicle more, which a low one never pays for. */
    pushRate: number;
    pushWeight: number;
  };
  /** Where there is a buffer. */
  buffer: {
    /** For the search that keeps it everywhere. */
    share: number;
    /** If that leaves requests out: the seconds of driving that a second of buffer weighs, and that a vehicle does where those count first. */
    weight: number;
    vehicleSeconds: number;
  };
  /** See `OverloadControl`. */
  overload: {
    /** Routes may be overloaded only in a fleet that cannot grow and is at least this full. Above 1, they never are. */
    leastFill: number;
    /** For an overload of one average request: at the start of a run, and from `clearFrom` on. */
    prices: [first: number, last: number];
    /** The price rises with this power of the progress, so above 1 it stays low for longer. */
    priceLag: number;
    clearFrom: number;
    /** A single run may save the last vehicle by overload if the others are then at least this full. */
    squeezeFrom: number;
    /** By what share a route's weight changes after an iteration around it: up before and after `clearFrom`, and down. */
    earlyGrowth: number;
    growth: number;
    decay: number;
    /** That an iteration from `clearFrom` on works around an overloaded route. */
    focusRate: number;
    /** Room is scarce, so insertion tries the routes of this many times as many neighbours. */
    reach: number;
  };
  waves: {
    /** One run needs about this many iterations times the square of the number of requests. */
    runLength: number;
    /** A problem that can be cut in parts gets waves only if each lane has time for so many runs. */
    leastRuns: number;
    /** The part of the waves that start hot. */
    exploringShare: number;
    /** What one more route costs on top in every second hot run, in temperatures. */
    routeCharge: number;
    /** The search ends after this many iterations without gain, times the cube of the number of requests. */
    patience: number;
  };
  recombination: {
    /** Of each wave. */
    share: number;
    /** Routes are pooled from solutions that cost at most this share more than the best. */
    poolMargin: number;
    poolSize: number;
  };
  /** The search by absences, which serves what was left out and takes vehicles away. */
  absences: {
    /** It ends at this share of the search at the latest, and may go without progress for at least `leastPatience`. */
    share: number;
    leastPatience: number;
    /** That an iteration works around a request without a place, and how many of those it retries. */
    aroundWaitingRate: number;
    mostRetried: number;
    /** While it serves what was left out: that an iteration begins with a cross exchange, and how many legs that may cost. */
    crossRate: number;
    crossLegs: number;
    /** While it serves what was left out: that an iteration draws a vehicle type, and starts a route on it if one is idle. */
    idleVehicleRate: number;
  };
  fleet: {
    /** For building a solution around each size of vehicle. */
    mixShare: number;
    /** Whether a changed route takes the cheapest spare vehicle that fits it. */
    fitsVehicles: boolean;
    /** Under `cost`, vehicles are taken away if each costs more than this many legs. */
    dearVehicleLegs: number;
    /**
     * Each vehicle beyond so many keeps room for this part of an average request. In a large fleet with no room at all, the
     * last overload has too far to go, and spoils every route on its way.
     */
    fullUpTo: number;
    slackPerRoute: number;
    /** Where vehicles count first: for finding out what one more would save. */
    extraVehicleShare: number;
  };
  /** See `consolidating`. */
  consolidation: {
    /** The charge at the start of a run, in fixed costs of a vehicle, and the progress at which it has faded. */
    weight: number;
    until: number;
    /** Routes with fewer stops than this on average are short enough for `routeRemoval`. */
    fewestStops: number;
  };
  /** Requests at one address are planned as bundles for this share, if that leaves at most this part of their number. */
  bundling: { share: number; mostLeft: number };
  threads: {
    /** Lanes meet again after about this many iterations each: to report, to share and to cut anew. */
    sliceIterations: number;
    /** A part of a large problem has about this many requests, whose travel times fit the processor's cache, or more for so many routes. */
    requestsPerPart: number;
    routesPerPart: number;
    /** The least that a part should hold. */
    fewestRoutesPerPart: number;
    fewestRequestsPerPart: number;
  };
  /** The short search for room after a table is corrected: so many rounds of so many iterations. */
  repair: { rounds: number; iterations: number; temperature: number };
  /** Whether to look for chains of stops that lead to one which cannot be served alone. */
  triesChains: boolean;
  /** A tiny problem is solved by trying every sequence, if that takes at most this many evaluations. */
  enumerationLimit: number;
}

export const DEFAULT_PARAMS: Readonly<SolverParams> = {
  strings: {
    meanRemoved: 7,
    longest: 8,
    shipmentGrowth: 0.45,
    splitRate: 0.5,
    splitDepth: 0.1,
    inTimeRate: 0.5,
    wholeAddressRate: 0.5,
    cutReach: 2,
    skipRate: 0.7,
  },
  operators: {
    tailExchange: 0.4,
    routeSplit: 0.04,
    routeRemoval: 0.01,
    routeMerge: 0.02,
    vehicleChange: 0.04,
    vehicleSwap: 0.04,
    reloadMove: 0.1,
  },
  crossExchange: { rate: 1, reach: 25, crossings: 10, pairs: 600 },
  reversal: { rate: 1, shortest: 4, shortestRoute: 30, neighboursTried: 10 },
  neighbours: {
    count: 160,
    allComparedUpTo: 2000,
    compared: 512,
    waitWeight: 0.2,
    lateWeight: 1,
    perArea: 40,
    types: 48,
  },
  insertion: {
    blinkRate: 0.01,
    neighboursTried: 18,
    typesTried: 5,
    farRate: 0.2,
    trials: 4,
    uncertainty: 0.01,
    ignoreWaitRate: 0.2,
    fullWaitRate: 0.45,
    oneTypeRate: 0.5,
    thoroughUpTo: 12,
    thoroughWithBreaksUpTo: 6,
  },
  annealing: {
    hot: 2,
    warm: 0.9,
    cold: 0.12,
    singleHot: 2,
    refine: 0.3,
    squeezedHot: 0.7,
    singleCold: 0.05,
    longRoute: 33,
    fullHeatFrom: 50,
    descent: 0.2,
    descentShare: 0.03,
    quenchShare: 0.12,
    quenchRatio: 0.25,
    giveUpMargin: 0.7,
    serviceShare: 0.8,
    retryRate: 0.5,
    aroundWaitingRate: 0.25,
    mostRetried: 5,
  },
  optional: { mostTried: 12, generousRate: 0.4, mostLoss: 1, forcedRate: 0.1 },
  sharing: { margin: 2, weight: 30, pushRate: 0.05, pushWeight: 1000 },
  buffer: { share: 0.7, weight: 100, vehicleSeconds: 7200 },
  overload: {
    leastFill: 0.95,
    prices: [0.2, 4],
    priceLag: 2.5,
    clearFrom: 0.55,
    reach: 1.5,
    squeezeFrom: 0.97,
    earlyGrowth: 0.0002,
    growth: 0.0015,
    decay: 0.001,
    focusRate: 0.3,
  },
  waves: { runLength: 5, leastRuns: 1.5, exploringShare: 0.6, routeCharge: 2, patience: 200 },
  recombination: { share: 0.2, poolMargin: 0.05, poolSize: 40_000 },
  absences: {
    share: 0.6,
    leastPatience: 0.15,
    aroundWaitingRate: 0.5,
    mostRetried: 20,
    crossRate: 0.5,
    crossLegs: 2,
    idleVehicleRate: 0.2,
  },
  fleet: {
    mixShare: 0.1,
    fitsVehicles: true,
    dearVehicleLegs: 30,
    fullUpTo: 100,
    slackPerRoute: 0.1,
    extraVehicleShare: 0.02,
  },
  consolidation: { weight: 2, until: 0.75, fewestStops: 14 },
  bundling: { share: 0.75, mostLeft: 0.9 },
  threads: {
    sliceIterations: 4000,
    requestsPerPart: 500,
    routesPerPart: 24,
    fewestRoutesPerPart: 6,
    fewestRequestsPerPart: 100,
  },
  repair: { rounds: 200, iterations: 100, temperature: 0.02 },
  triesChains: true,
  enumerationLimit: 200_000,
};

/** The cheapest times for a sequence whose legs and work take whole quarters of an hour. It shares no code with Spits. */
const QUARTER = 900;

/** Each visit has its `windows`, its `work`, the `leg` there and the `load` after it. Infinity unless it is below `toBeat`. */
export function costOfTimes(vehicle, visits, prices, toBeat) {
  const [
    {
      windows: [[opens, closes]],
      release,
      work,
    },
  ] = visits;
  if (vehicle.drivingRules && visits.reduce((driving, { leg }) => driving + leg, 0) > 36 * QUARTER) return Infinity;
  const unruled = { ...vehicle, breaks: [], drivingRules: undefined };
  let best = toBeat;
  for (
    let loading = Math.max(opens, release, vehicle.shift?.[0] ?? 0);
    loading <= Math.min(closes, 80 * QUARTER);
    loading += QUARTER
  ) {
    if (costFrom(unruled, visits, loading + work, { ...prices, lateness: 0 }) < best - 1e-9)
      best = Math.min(best, costFrom(vehicle, visits, loading + work, prices));
  }
  return best < toBeat ? best : Infinity;
}

function costFrom(vehicle, visits, start, prices) {
  const { breaks = [], drivingRules, shift, maxDurationSeconds = Infinity } = vehicle;
  let states = [{ time: start, stint: 0, hasQuarter: false, taken: 0, late: 0 }];
  for (let at = 1; at < visits.length; at++) {
    const { load } = visits[at - 1];
    for (let driven = 0; driven < visits[at].leg; driven += QUARTER) {
      states = withPauses(vehicle, states, load)
        .map((state) => ({ ...state, time: state.time + QUARTER, stint: drivingRules ? state.stint + 1 : 0 }))
        .filter(({ stint }) => stint <= 18);
    }
    states = withPauses(vehicle, states, load);
    if (at < visits.length - 1) states = states.flatMap((state) => afterWork(visits[at], state));
  }
  const latest = Math.min(visits.at(-1).windows[0][1], shift?.[1] ?? Infinity, start + maxDurationSeconds);
  const owesNothing = ({ time, taken }) =>
    breaks.every(
      ({ windows, required }, bit) =>
        taken & (1 << bit) || (!required && (start >= windows[0][0] || time <= windows.at(-1)[1])),
    );
  return Math.min(
    ...states
      .filter((state) => state.time <= latest && owesNothing(state))
      .map(({ time, late }) => prices.second * (time - start) + prices.lateness * late),
  );
}

function afterWork({ windows, release, work, maxLateSeconds = 0, lateCostPerHour = 0, bufferSeconds = 0 }, state) {
  const ready = Math.max(state.time, release);
  const window = windows.find(([, closes]) => ready <= closes + maxLateSeconds - bufferSeconds);
  if (!window) return [];
  const begins = Math.max(ready, window[0]);
  return {
    ...state,
    time: begins + work,
    late: state.late + (Math.max(0, begins - window[1]) * lateCostPerHour) / 3600,
  };
}

/** The states after any pauses, where only the earliest of those that are otherwise alike stays. */
function withPauses({ breaks = [], drivingRules }, states, load) {
  const earliest = new Map();
  const add = (state, mayRest) => {
    const key = `${state.stint} ${state.hasQuarter} ${state.taken} ${state.late}`;
    if (earliest.get(key)?.time <= state.time) return;
    earliest.set(key, state);
    for (const quarters of mayRest && state.stint > 0 ? [1, 2, 3] : []) add(paused(state, state.time, quarters), false);
    for (const [bit, { windows, seconds, maxLoad }] of breaks.entries()) {
      const window = windows.find(([, closes]) => state.time <= closes);
      if (!window || state.taken & (1 << bit) || maxLoad?.some((most, dimension) => load[dimension] > most)) continue;
      for (let quarters = seconds / QUARTER; quarters <= Math.max(seconds / QUARTER, drivingRules ? 3 : 0); quarters++)
        add({ ...paused(state, Math.max(state.time, window[0]), quarters), taken: state.taken | (1 << bit) }, true);
    }
  };
  for (const state of states) add(state, true);
  return [...earliest.values()];
}

function paused(state, start, quarters) {
  const isWhole = quarters >= (state.hasQuarter ? 2 : 3);
  return { ...state, time: start + quarters * QUARTER, stint: isWhole ? 0 : state.stint, hasQuarter: !isWhole };
}

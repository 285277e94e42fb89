/** Driving as plainly as it can be written down. It shares no code with Spits. Zones start on quarters of an hour. */
const CLOCK = new Intl.DateTimeFormat("en-GB", {
  timeZone: "Europe/Amsterdam",
  weekday: "short",
  hour: "numeric",
  minute: "numeric",
  hourCycle: "h23",
});
const clocks = new Map();

function clockAt(epochSeconds) {
  const quarter = Math.floor(epochSeconds / 900);
  if (!clocks.has(quarter)) {
    const [, day, hour, minute] = /(\w+),? (\d+):(\d+)/.exec(CLOCK.format(quarter * 900_000));
    clocks.set(quarter, { day: day.toLowerCase(), seconds: 3600 * hour + 60 * minute });
  }
  return clocks.get(quarter);
}

export function midnightOf(date) {
  const utc = Date.parse(date) / 1000;
  return [utc - 3600, utc - 7200].find((moment) => clockAt(moment).seconds === 0);
}

function valueAt(zones, link, sign, epochSeconds) {
  const { day, seconds } = clockAt(epochSeconds);
  return zones.findLast(
    (zone) =>
      zone.link === link.id &&
      zone.sign === sign &&
      [day, "all"].includes(zone.days) &&
      zone.start <= seconds &&
      seconds < zone.end,
  )?.value;
}

const afterPauses = (pauses, time) =>
  pauses.reduce((free, { start, end }) => (start <= free && free < end ? end : free), time);
const nextPause = (pauses, time) => pauses.find(({ start }) => start > time)?.start ?? Infinity;

/** Drives some metres of a link, and gives the time then and the toll. It stands still during the `pauses`. */
export function driveLink(
  { speeds, tolls = [] },
  link,
  sign,
  meters,
  entry,
  { date, maxSpeedKmh = 80, speedFactor = 1, pauses = [] },
) {
  const zero = midnightOf(date);
  let [time, left, toll] = [entry, meters, 0];
  while (left > 1e-9) {
    time = afterPauses(pauses, time);
    const speed =
      (speedFactor * Math.min(maxSpeedKmh, valueAt(speeds, link, sign, zero + Math.floor(time)) ?? link.speed)) / 3.6;
    const border = Math.min(900 * (Math.floor(time / 900) + 1), nextPause(pauses, time));
    const stretch = Math.min(left, (border - time) * speed);
    toll += (stretch / 1000) * (valueAt(tolls, link, sign, zero + Math.floor(time)) ?? 0);
    time = stretch < left ? border : time + stretch / speed;
    left -= stretch;
  }
  return { time, toll };
}

export function dijkstra(world, from, to, departure, conditions) {
  const [arrivals, done] = [new Map([[from, departure]]), new Set()];
  for (;;) {
    const [here] = [...arrivals].filter(([junction]) => !done.has(junction)).sort((a, b) => a[1] - b[1]);
    if (!here || here[0] === to) return here?.[1];
    done.add(here[0]);
    for (const link of world.links) {
      for (const [sign, tail, head] of [
        ["+", link.from, link.to],
        ["-", link.to, link.from],
      ]) {
        if (tail !== here[0] || (sign === "-" && link.oneway)) continue;
        const { time } = driveLink(world, link, sign, link.length, here[1], conditions);
        if (time < (arrivals.get(head) ?? Infinity)) arrivals.set(head, time);
      }
    }
  }
}

/** Follows a leg's links from one point to another. Links are straight, so a point tells how far along one it is. */
export function replayLeg(world, labels, from, to, departure, conditions) {
  let [time, toll, meters, at] = [departure, 0, 0, from];
  for (const [index, label] of labels.entries()) {
    const link = world.links.find(({ id }) => id === label.slice(0, -1));
    const sign = label.at(-1);
    const [tail, head] = (sign === "+" ? [link.from, link.to] : [link.to, link.from]).map((id) => world.junctions[id]);
    const end = index === labels.length - 1 ? to : head;
    const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    if (sign === "-" && link.oneway) throw new Error(`${label} is against the traffic`);
    if (apart(tail, at) + apart(at, end) + apart(end, head) > apart(tail, head) + 1e-3)
      throw new Error(`${label} does not join on`);
    const stretch = (link.length * apart(at, end)) / apart(tail, head);
    const driven = driveLink(world, link, sign, stretch, time, conditions);
    [time, toll, meters, at] = [driven.time, toll + driven.toll, meters + stretch, end];
  }
  return { time, toll, meters };
}

export function replayMatrix(
  { zoneStarts, durations, distances, tolls },
  from,
  to,
  departure,
  { speedFactor = 1, pauses = [] } = {},
) {
  for (let [time, share] = [departure, 1]; ; ) {
    time = afterPauses(pauses, time);
    const zone = zoneStarts.findLastIndex((start) => start <= time);
    const whole = durations[zone][from][to] / speedFactor;
    const border = Math.min(zoneStarts[zone + 1] ?? Infinity, nextPause(pauses, time));
    if (time + share * whole <= border)
      return { time: time + share * whole, toll: tolls?.[from][to] ?? 0, meters: distances?.[from][to] ?? 0 };
    [time, share] = [border, share - (border - time) / whole];
  }
}

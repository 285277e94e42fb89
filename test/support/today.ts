import { once } from "node:events";
import { createServer } from "node:http";
import { onTestFinished, vi } from "vitest";
import { measured } from "./datex.js";
import { THURSDAY } from "./fork.js";
import { times } from "./generate.js";

export const momentAt = (clock) => Date.parse(`${THURSDAY}T${clock}+01:00`);

/** Puts this process' clock at a time on the Thursday, from where it runs on, until the test ends. */
export function setClock(clock) {
  if (!vi.isFakeTimers()) vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true });
  vi.setSystemTime(momentAt(clock));
  onTestFinished(() => vi.useRealTimers());
}

/** A speed on a link in each of the minutes up to a time on the Thursday. */
export const lastMinutes = (linkId, clock, kmh, minutes = 6) =>
  measured(linkId, ...times(minutes, (back) => [new Date(momentAt(clock) - 60_000 * back).toISOString(), kmh]));

export async function feed(answer) {
  const server = createServer(answer).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/speeds`;
}

/** On the fork: a truck that is to leave at 08:45, and so has no time to lose on its way to E. */
export const TIGHT_DAY = {
  date: THURSDAY,
  depots: [{ id: "west", location: { junction: "W" } }],
  vehicles: [{ id: "truck" }],
  orders: [{ id: "east", location: { junction: "E" }, windows: [["09:00", "09:00"]], serviceSeconds: 600 }],
};

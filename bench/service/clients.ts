/** Clients that keep a service busy with every kind of write, and remember what it accepted. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "../../src/service/pages.js";
import type { PlanListing, PlanRecord } from "../../src/store/plans.js";
import type { Revision } from "../../src/store/revisions.js";
import type { ClosureJson } from "../../src/upkeep/closures.js";
import type { SpeedsStatus } from "../../src/upkeep/traffic/speeds-status.js";
import { range, sum } from "../../src/util/arrays.js";
import { call } from "../parts.js";
import { markdownTable } from "../table.js";
import { exampleDay } from "./example.js";

const SITES: number = 20;

/** One kind of write. Each has a number, by which it is found again. */
interface Kind {
  /** Whether a client that gets no answer may safely send it again. */
  isRetried: boolean;
  request(number: number): { method: string; path: string; body: object | string; key?: string };
  /** The numbers that a server has, each as often as it has it. */
  stored(url: string, sent: number): Promise<number[]>;
}

async function everyItem<Item>(url: string): Promise<Item[]> {
  const items: Item[] = [];
  for (let after: string | null = ""; after !== null; ) {
    const page: Page<Item> = await call(`${url}?limit=1000${after && `&after=${after}`}`);
    items.push(...page.items);
    after = page.next;
  }
  return items;
}

function delivery(number: number): string {
  const time = new Date(Date.UTC(2025, 8, 2, 0, number)).toISOString();
  const rows = range(1, SITES + 1).map((link) => `s${link},forward,${time},50`);
  return ["link_id,direction,time,speed_kmh", ...rows].join("\n");
}

const KINDS: Record<string, Kind> = {
  plans: {
    isRetried: true,
    request: (number) => ({
      method: "POST",
      path: `/v1/plans?name=${number}`,
      body: exampleDay({ timeLimitSeconds: number % 20 === 19 ? 8 : 0.5 }),
      key: String(number),
    }),
    // A plan counts only once it has its routes.
    async stored(url) {
      const listed = (await everyItem<PlanListing>(`${url}/v1/plans`)).filter(({ file }) => file !== null);
      const numbers: number[] = [];
      for (const { id, file } of listed) {
        const { status, plan, error } = await call<PlanRecord>(`${url}/v1/plans/${id}?wait=600`);
        if (status === "done" && plan?.unassigned.length === 0) numbers.push(Number(file));
        else console.log(`Plan ${file} is ${status}: ${error?.message}`);
      }
      return numbers;
    },
  },
  deliveries: {
    isRetried: true,
    request: (number) => ({ method: "POST", path: "/v1/measurements", body: delivery(number) }),
    // A delivery that was stored is all duplicates the second time, and the total shows any that counted twice.
    async stored(url, sent) {
      const numbers: number[] = [];
      for (const number of range(0, sent)) {
        const { duplicates } = await call<{ duplicates: number }>(`${url}/v1/measurements`, delivery(number));
        if (duplicates === SITES) numbers.push(number);
      }
      const { measurements } = await call<SpeedsStatus>(`${url}/v1/speeds`);
      if (measurements !== SITES * sent) throw new Error(`${measurements} readings are counted, of ${SITES * sent}`);
      return numbers;
    },
  },
  closures: {
    isRetried: false,
    request: (number) => ({
      method: "POST",
      path: "/v1/closures",
      body: { linkId: "s1", start: "2199-01-01T08:00", end: "2199-01-01T09:00", reason: String(number) },
    }),
    stored: async (url) => (await everyItem<ClosureJson>(`${url}/v1/closures`)).map(({ reason }) => Number(reason)),
  },
  "link edits": {
    isRetried: false,
    request: (number) => ({ method: "PATCH", path: `/v1/network/links/s${number + 1}`, body: { name: "edited" } }),
    stored: async (url) =>
      (await everyItem<Revision>(`${url}/v1/network/history`)).flatMap(({ source }) =>
        source.startsWith("edit of link s") ? Number(source.slice("edit of link s".length)) - 1 : [],
      ),
  },
};

export class Clients {
  /** How often each status was the answer, with 0 for none. */
  readonly statuses: Record<number, number> = {};
  private readonly url: string;
  private readonly sent: Record<string, number> = {};
  private readonly accepted: Record<string, number[]> = {};
  private readonly running: Promise<void>[];
  private isStopped: boolean = false;

  /** Each kind has one client, which pauses for so long between its requests. */
  constructor(url: string, pauseMilliseconds: number) {
    this.url = url;
    this.running = Object.entries(KINDS).map(([name, kind]) => this.keepSending(name, kind, pauseMilliseconds));
  }

  /** By kind: the numbers that have been accepted until now. */
  acceptedSoFar(): Record<string, number[]> {
    return structuredClone(this.accepted);
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(this.running);
  }

  /** Prints whether the server at this address has each of these writes exactly once. */
  async check(url: string, accepted: Record<string, number[]> = this.accepted): Promise<void> {
    const rows: [string, ...number[]][] = [];
    for (const [name, kind] of Object.entries(KINDS)) {
      const stored = await kind.stored(url, this.sent[name]);
      const lost = accepted[name].filter((number) => !stored.includes(number)).length;
      rows.push([name, accepted[name].length, stored.length, lost, stored.length - new Set(stored).size]);
    }
    console.log(markdownTable([["writes", "accepted", "stored", "lost", "doubled"], ...rows]));
    if (sum(rows.map(([, , , lost, doubled]) => lost + doubled)) > 0) process.exitCode = 1;
  }

  private async keepSending(name: string, kind: Kind, pauseMilliseconds: number): Promise<void> {
    this.accepted[name] = [];
    for (let number = 0; !this.isStopped; await sleep(pauseMilliseconds)) {
      this.sent[name] = number + 1;
      const { method, path, body, key } = kind.request(number);
      const status = await fetch(this.url + path, {
        method,
        body: typeof body === "string" ? body : JSON.stringify(body),
        headers: key === undefined ? {} : { "Idempotency-Key": key },
      })
        .then((response) => response.arrayBuffer().then(() => response.status))
        .catch(() => 0);
      this.statuses[status] = (this.statuses[status] ?? 0) + 1;
      const isAccepted = status >= 200 && status < 300;
      if (isAccepted) this.accepted[name].push(number);
      if (isAccepted || !kind.isRetried) number++;
    }
  }
}

/** Asks a server what every later release must answer in the same way for the same store. */
import type { Plan } from "../../src/index.js";
import { accepted, type Exchange, type Question } from "./exchange.js";
import { type EndedPlans, FIRST_PLAN, replanOf } from "./fill-store.js";
import * as data from "./made-up.js";

export interface Answers {
  plans: EndedPlans & { cancelled: string };
  /** What each plan in the queue comes to. Its routes are up to the search. */
  queued: { id: string; served: string[]; unassigned: string[] }[];
  /** They change nothing, and are asked once the queue is empty. */
  reads: Exchange[];
  /** Each builds on those before it. */
  changes: Exchange[];
}

/** About half a minute on an arrival at 08:00. The refresh moves it by more than two. */
const LEARNING_TOLERANCE: number = 0.001;

const get = (path: string): Question => ({ request: `GET /v1/${path}` });
const post = (path: string, body?: unknown): Question => ({ request: `POST /v1/${path}`, body });
const pathAt8 = (from: string, to: string): Question =>
  get(`paths?from=junction:${from}&to=junction:${to}&date=${data.DATE}&depart=08:00`);

export function outcomeOf({ routes, unassigned }: Plan): { served: string[]; unassigned: string[] } {
  const served = routes.flatMap(({ stops }) => stops.filter(({ kind }) => kind === "order"));
  return { served: served.map(({ id }) => id).sort(), unassigned: unassigned.map(({ id }) => id).sort() };
}

async function askAll(url: string, questions: Question[]): Promise<Exchange[]> {
  const exchanges: Exchange[] = [];
  for (const question of questions) exchanges.push(await accepted(url, question));
  return exchanges;
}

/** Keeps only some keys of an answer: the others differ from run to run. */
async function askFor(url: string, question: Question, ...keys: string[]): Promise<Exchange> {
  const whole = await accepted(url, question);
  return {
    ...whole,
    answer: Object.fromEntries(Object.entries(whole.answer as object).filter(([key]) => keys.includes(key))),
  };
}

async function askReads(url: string, plans: Answers["plans"], queued: string[]): Promise<Exchange[]> {
  const listing = await accepted(url, get("plans"));
  for (const item of (listing.answer as { items: { id: string; summary?: unknown }[] }).items)
    if (queued.includes(item.id)) delete item.summary;
  const others = await askAll(url, [
    ...["network", "network/links/b2c2", "network/export?revision=1", "network/export?revision=2"].map(get),
    ...["network", "speeds", "tolls"].flatMap((kind) => [get(`${kind}/history`), get(`${kind}/export`)]),
    ...["closures", "sites", "speeds", "speeds/links/a1b1", "speeds/links/b1c1", "speeds/links/a2b2"].map(get),
    ...["feeds", "refresh", "prune"].map((job) => get(`jobs/${job}`)),
    pathAt8("a1", "c1"),
    pathAt8("b1", "b2"),
    ...Object.values(plans).map((id) => get(`plans/${id}`)),
    ...[plans.plan, plans.replan, plans.matrix, ...queued].map((id) => get(`plans/${id}/problem`)),
    ...[plans.onFirstNetwork, plans.replan].flatMap((id) => [get(`plans/${id}/courses`), get(`plans/${id}/export`)]),
  ]);
  return [listing, ...others];
}

async function askChanges(url: string, plans: EndedPlans): Promise<Exchange[]> {
  const rollBack = (kind: string, revision: number): Question[] => [
    post(`${kind}/rollback`, { revision }),
    get(`${kind}/export`),
  ];
  return [
    await askFor(url, FIRST_PLAN, "id", "createdAt"),
    await askFor(url, replanOf(plans.plan), "id", "createdAt"),
    ...(await askAll(url, [
      post("measurements", [...data.MEASUREMENTS, ...data.LATE_MEASUREMENTS]),
      post("measurements", data.FEED),
      pathAt8("a2", "a3"),
    ])),
    await askFor(url, post("jobs/refresh/runs?wait=60"), "status"),
    await askFor(url, get("speeds"), "revision", "sites", "measurements"),
    { ...(await accepted(url, pathAt8("a2", "a3"))), tolerance: LEARNING_TOLERANCE },
    ...(await askAll(url, [
      ...rollBack("speeds", 1),
      ...rollBack("tolls", 1),
      ...[1, 2, 3].flatMap((revision) => rollBack("network", revision)),
    ])),
    await askFor(url, post("network/imports", data.NETWORKS[0]), "revision", "difference", "keptEdits", "conflicts"),
    ...(await askAll(url, [get("network/export"), get("sites")])),
  ];
}

export async function askQuestions(url: string, plans: Answers["plans"], queued: string[]): Promise<Answers> {
  const outcomes: Answers["queued"] = [];
  for (const id of queued) {
    const { answer } = await accepted(url, get(`plans/${id}?wait=60`));
    outcomes.push({ id, ...outcomeOf((answer as { plan: Plan }).plan) });
  }
  return { plans, queued: outcomes, reads: await askReads(url, plans, queued), changes: await askChanges(url, plans) };
}

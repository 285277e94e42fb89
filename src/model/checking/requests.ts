import type { CheckedProblem, Request, Stop } from "../checked-problem.js";
import { LIMITS } from "../limits.js";
import type { Order, Problem, RequestTerms, Visit } from "../problem.js";
import { joinOverlapping } from "../spans.js";
import type { FieldReader } from "./field-reader.js";
import type { OrderSplitter } from "./splitting.js";

/** Turns orders and shipments into requests, whose stops follow the `depots`. `typeOfId` says which are locked. */
export function checkRequests(
  { orders, shipments = [] }: Problem,
  fields: FieldReader,
  depots: Stop[],
  typeOfId: Map<string, number>,
  splitter: OrderSplitter,
): Pick<CheckedProblem, "stops" | "requests"> {
  const stops = [...depots];
  const requests: Request[] = [];
  const termsOf = ({ id, skills = [], priority = 0, skipCost }: RequestTerms): Omit<Request, "stop"> => ({
    skills,
    priority,
    release: 0,
    skipCost,
    lockedTo: typeOfId.get(String(id)),
  });
  const add = (terms: Omit<Request, "stop">, ...own: Stop[]): void => {
    const request = requests.push({ ...terms, stop: stops.length }) - 1;
    stops.push(...own.map((stop) => ({ ...stop, request })));
  };

  for (const [index, order] of orders.entries()) {
    const path = `orders[${index}]`;
    const stop = orderStop(order, path, fields);
    const terms = { ...termsOf(order), release: fields.time(order.release ?? 0, `${path}.release`) };
    const parts = order.maySplit ? splitter.split(stop, terms, LIMITS.orders + 1 - requests.length) : [];
    if (parts.length === 0) add(terms, stop);
    for (const part of parts) {
      const skipCost = terms.skipCost && terms.skipCost / parts.length;
      add({ ...terms, skipCost }, { ...stop, part, delivery: part.delivery, pickup: part.pickup });
    }
  }
  const nothing = fields.amount(0, "");
  for (const [index, shipment] of shipments.entries()) {
    const path = `shipments[${index}]`;
    const amount = fields.amount(shipment.amount ?? 0, `${path}.amount`);
    const [pickup, delivery] = (["pickup", "delivery"] as const).map((kind) => ({
      ...visitOf(shipment, shipment[kind], `${path}.${kind}`, fields),
      kind,
    }));
    add(
      termsOf(shipment),
      { ...pickup, partner: stops.length + 1, delivery: nothing, pickup: amount },
      { ...delivery, partner: stops.length, delivery: amount, pickup: nothing },
    );
  }
  if (requests.length > LIMITS.orders)
    fields.fault(
      "orders",
      `Spits plans at most ${LIMITS.orders} orders at once, with shipments and the parts of split orders. Split the day`,
    );
  return { stops, requests };
}

function orderStop(order: Order, path: string, fields: FieldReader): Stop {
  const { maxLateSeconds = 0, lateCostPerHour: costPerHour = 0 } = order;
  const { windows, ...visit } = visitOf(order, order, path, fields);
  return {
    ...visit,
    kind: "order",
    windows: joinOverlapping(windows.map(([from, to]) => [from, to + maxLateSeconds])),
    soft: maxLateSeconds > 0 ? { windows, costPerHour } : undefined,
    delivery: fields.amount(order.delivery ?? 0, `${path}.delivery`),
    pickup: fields.amount(order.pickup ?? 0, `${path}.pickup`),
  };
}

function visitOf(
  { id, data }: RequestTerms,
  { name, notes, location, windows, setupSeconds = 0, serviceSeconds = 0, byCrew }: Visit,
  path: string,
  fields: FieldReader,
): Omit<Stop, "kind" | "delivery" | "pickup"> {
  return {
    id: String(id),
    name,
    notes,
    data,
    path,
    ...fields.place(location, path),
    windows: fields.spans(windows, `${path}.windows`),
    setupSeconds,
    serviceSeconds,
    byCrew,
  };
}

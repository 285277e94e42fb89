/** What several rows of a table of orders say together: the two rows of a shipment, and the rows of one vehicle. */
import { type Fault, throwIfFaults } from "../model/errors.js";
import type { StopKind } from "../model/plan.js";
import type { Lock, Shipment, Visit } from "../model/problem.js";
import { groupBy } from "../util/arrays.js";

export interface ShipmentRow extends Pick<Shipment, "amount" | "skipCost"> {
  row: number;
  id: string;
  kind: "pickup" | "delivery";
  visit: Visit;
}

/** A row that names its vehicle, and perhaps its place in that vehicle's route. */
export interface Assignment {
  row: number;
  id: string;
  kind: StopKind;
  vehicle: string;
  sequence?: number;
}

export function shipmentsOf(rows: ShipmentRow[], fileName: string): Shipment[] {
  const faults: Fault[] = [];
  const shipments = [...groupBy(rows, ({ id }) => id).values()].flatMap((own): Shipment[] => {
    const [pickup, delivery] = (["pickup", "delivery"] as const).map((kind) => own.find((row) => row.kind === kind));
    const [{ id, row }] = own;
    if (!pickup || !delivery) {
      const missing = pickup ? "delivery" : "pickup";
      faults.push({
        path: `row ${row}, kind`,
        message: `shipment "${id}" has no ${missing}. Add a row of that kind with the same id, or make this an order`,
      });
      return [];
    }
    for (const [key, name] of [
      ["amount", "amount"],
      ["skipCost", "skip_cost"],
    ] as const) {
      if (pickup[key] !== undefined && delivery[key] !== undefined && pickup[key] !== delivery[key])
        faults.push({
          path: `row ${delivery.row}`,
          message: `the ${name} is ${delivery[key]}, and ${pickup[key]} in row ${pickup.row}. Keep one`,
        });
    }
    return [
      {
        id,
        amount: pickup.amount ?? delivery.amount,
        skipCost: pickup.skipCost ?? delivery.skipCost,
        pickup: pickup.visit,
        delivery: delivery.visit,
      },
    ];
  });
  throwIfFaults(`${fileName} has shipments that are not whole`, faults);
  return shipments;
}

/** For each vehicle, a lock that keeps the rows with a sequence in that order, and one for the others. */
export function locksOf(assignments: Assignment[], fileName: string): Lock[] {
  const faults: Fault[] = [];
  for (const own of groupBy(assignments, ({ id }) => id).values()) {
    const [pickup, delivery] = (["pickup", "delivery"] as const).map((kind) => own.find((row) => row.kind === kind));
    if (pickup && delivery && pickup.vehicle !== delivery.vehicle)
      faults.push({
        path: `row ${delivery.row}, locked_vehicle`,
        message: `its pickup in row ${pickup.row} is on ${pickup.vehicle}. Give both one vehicle`,
      });
    else if (delivery?.sequence !== undefined && !((pickup?.sequence ?? Infinity) < delivery.sequence))
      faults.push({
        path: `row ${delivery.row}, locked_sequence`,
        message: "the pickup of this shipment needs a lower number on the same vehicle",
      });
  }
  throwIfFaults(`${fileName} has shipments that no vehicle can drive`, faults);
  return [...groupBy(assignments, ({ vehicle }) => vehicle).values()].flatMap((own): Lock[] => {
    const [{ vehicle }] = own;
    const sequence = own
      .filter((row) => row.sequence !== undefined)
      .sort((a, b) => Number(a.sequence) - Number(b.sequence))
      .map(({ id }) => id);
    const others = [...new Set(own.map(({ id }) => id))].filter((id) => !sequence.includes(id));
    const locks: Lock[] = [
      { vehicle, ids: sequence, keep: "sequence" },
      { vehicle, ids: others },
    ];
    return locks.filter(({ ids }) => ids.length > 0);
  });
}

import { NO_REQUEST, NO_STOP } from "../problem-data.js";
import type { Rule } from "./rule.js";

/** A shipment is picked up and then delivered, in one trip. The search inserts and removes its two stops together. */
export const SHIPMENTS: Rule = {
  constraintFor(_, { stops: { hasShipments, partner, request } }) {
    if (!hasShipments) return undefined;
    return {
      holds({ stops, size }) {
        let open = 0;
        for (let position = 1; position < size; position++) {
          const stop = stops[position];
          if (request[stop] === NO_REQUEST && open > 0) return false;
          if (partner[stop] === NO_STOP) continue;
          if (stop < partner[stop]) open++;
          else if (isPickedUp(stops, position, partner[stop])) open--;
          else return false;
        }
        return true;
      },
    };
  },

  violations: ({ problem, stops }) =>
    stops.flatMap((stop, position) => {
      const { partner, kind, id } = problem.stops[stop];
      if (partner === undefined) return [];
      const other = stops.indexOf(partner);
      const [first, last] = kind === "pickup" ? [position, other] : [other, position];
      const passesDepot = stops.slice(first, last).some((between) => problem.stops[between].kind === "depot");
      const fault =
        other < 0
          ? `the route has no ${kind === "pickup" ? "delivery" : "pickup"} for ${id}`
          : kind === "delivery" && last < first
            ? `${id} is delivered before it is picked up`
            : kind === "delivery" && passesDepot && `${id} is picked up in an earlier trip`;
      return fault ? { position, code: "shipment", amount: 1, message: fault } : [];
    }),
};

function isPickedUp(stops: Int32Array, position: number, pickup: number): boolean {
  for (let before = position - 1; before > 0; before--) if (stops[before] === pickup) return true;
  return false;
}

import type { SearchVehicle } from "../state/context.js";
import { NO_TYPE } from "../state/near-types.js";
import type { OperatorKit } from "./operator.js";

/** Any vehicle type or, where there are many, one of those near a request. The nearest are the likeliest. */
export function drawVehicle(
  { state, neighbours: { types, typeWidth }, random }: OperatorKit,
  request: number,
): SearchVehicle {
  const { vehicles } = state.context;
  const type = typeWidth > 0 ? types[request * typeWidth + Math.floor(typeWidth * random.fraction() ** 2)] : NO_TYPE;
  return type === NO_TYPE ? random.pick(vehicles) : vehicles[type];
}

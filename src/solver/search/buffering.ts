import { withBuffers, withPricedBuffers } from "../../evaluation/buffers.js";
import { costOfDriving } from "../../evaluation/prices.js";
import { HOUR } from "../../model/time.js";
import type { Instance } from "../instance.js";
import type { SolverParams } from "../params.js";
import type { SearchResult, SearchTask } from "../search-task.js";
import { compareUnassigned, type Solution } from "../solution.js";
import { searchAuto } from "./auto.js";
import { Stages } from "./stages.js";

/** Plans with the buffer everywhere. If that leaves requests out, it goes on with a high price on each second of buffer that is lost. */
export async function searchWithBuffer(task: SearchTask, seconds: number): Promise<SearchResult> {
  const { instance, params } = task;
  const buffered = { ...instance, stops: withBuffers(instance.stops, () => seconds) };
  const stages = new Stages(task);
  const first = await searchAuto({ ...stages.next(params.buffer.share), instance: buffered });
  const start = first.best;
  if (start.unassigned.length === 0) return searchAuto({ ...stages.next(1), instance: buffered, start });
  const servingMost = (rival: Solution): Solution =>
    (compareUnassigned(instance, rival.unassigned, start.unassigned) ||
      rival.unassigned.length - start.unassigned.length) < 0
      ? rival
      : start;
  const { best } = await searchAuto({
    ...stages.next(1, servingMost),
    instance: priced(instance, seconds, params),
    start,
  });
  return servingMost(best) === start ? first : { best };
}

/** A buffer may cost a vehicle, so vehicles do not count first here. */
function priced(instance: Instance, seconds: number, { buffer: { weight, vehicleSeconds } }: SolverParams): Instance {
  const { stops, vehicles, fewestVehicles } = instance;
  const costPerHour = weight * Math.max(1, ...vehicles.map((vehicle) => costOfDriving(vehicle, HOUR)));
  return {
    ...instance,
    stops: withPricedBuffers(stops, seconds, costPerHour),
    vehicles: vehicles.map((vehicle) =>
      fewestVehicles ? { ...vehicle, fixedCost: costOfDriving(vehicle, vehicleSeconds) } : vehicle,
    ),
    fewestVehicles: false,
  };
}

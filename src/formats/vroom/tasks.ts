import type { VroomRequest, VroomTask, VroomVehicle } from "./request.js";

/** A job, a pickup or a delivery, with all that it asks. */
export interface Task {
  type: "job" | "pickup" | "delivery";
  given: VroomTask;
  /** Its place in the request. */
  path: string;
  /** The id of its order or shipment in the problem. */
  requestId: string;
  /** What comes off the vehicle, and what goes on. Undefined means nothing. */
  delivery?: number[];
  pickup?: number[];
  skills: number[];
  priority: number;
}

/** The jobs, and then the pickup and the delivery of each shipment. */
export function tasksOf({ jobs, shipments }: VroomRequest): Task[] {
  const given = (amount?: number[]): number[] | undefined => (amount?.length ? amount : undefined);
  return [
    ...jobs.map((job, at): Task => {
      const { amount, delivery, pickup, skills = [], priority = 0 } = job;
      // `amount` is the old word for a delivery, and counts only where neither of the new words stands.
      const unloads = given(delivery ?? (pickup ? undefined : amount));
      return {
        type: "job",
        given: job,
        path: `jobs[${at}]`,
        requestId: String(job.id),
        delivery: unloads,
        pickup: given(pickup),
        skills,
        priority,
      };
    }),
    ...shipments.flatMap((shipment, at) => {
      const { amount, skills = [], priority = 0 } = shipment;
      const requestId = `${shipment.pickup.id}-${shipment.delivery.id}`;
      return (["pickup", "delivery"] as const).map(
        (type): Task => ({
          type,
          given: shipment[type],
          path: `shipments[${at}].${type}`,
          requestId,
          [type]: given(amount),
          skills,
          priority,
        }),
      );
    }),
  ];
}

/** How long a task takes this vehicle, if it follows one at another place. */
export function workOf({ given }: Task, { type = "" }: Pick<VroomVehicle, "type">): { setup: number; service: number } {
  const own = (perType: Record<string, number> = {}): number | undefined =>
    type && Object.hasOwn(perType, type) ? perType[type] : undefined;
  return {
    setup: own(given.setup_per_type) ?? given.setup ?? 0,
    service: own(given.service_per_type) ?? given.service ?? 0,
  };
}

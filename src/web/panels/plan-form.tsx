/** The fields for the fleet and its rules, and what they do to a problem. */

import type { VNode } from "preact";
import type { Break, Objective, Problem, Vehicle } from "../../model/problem.js";
import { BodyFields, bodyIn } from "../parts/body-fields.js";
import { numberField } from "../parts/number-field.js";

const OBJECTIVES: Record<Objective, string> = {
  "vehicles-then-duration": "Fewest trucks, then hours",
  "vehicles-then-distance": "Fewest trucks, then km",
  duration: "Fewest hours",
  distance: "Fewest km",
  cost: "Lowest cost",
  "longest-route": "Work shared evenly",
};

/** The key of a vehicle, its label, what an empty field means, and how many of the key's units make one of the field's. */
type NumberField = [key: keyof Vehicle, label: string, placeholder: string, unit?: number];

const FLEET: NumberField[] = [
  ["capacity", "Capacity", "any load"],
  ["count", "Trucks", "as needed"],
  ["maxTrips", "Trips per truck", "1"],
  ["maxSpeedKmh", "Top speed (km/h)", "80"],
];
const LIMITS: NumberField[] = [
  ["maxStops", "Most stops", "no limit"],
  ["maxDistanceMeters", "Most km", "no limit", 1000],
  ["maxDrivingSeconds", "Most driving (hours)", "no limit", 3600],
  ["speedFactor", "Speed factor", "1"],
];
const WHOLE: (keyof Vehicle)[] = ["count", "maxTrips", "maxStops"];

/** A problem with a richer fleet keeps it as it is. */
function simpleVehicleOf({ vehicles }: Problem): Vehicle | undefined {
  return vehicles.length === 1 && !Array.isArray(vehicles[0].capacity) ? vehicles[0] : undefined;
}

function vehicleFields(vehicle: Vehicle, fields: NumberField[]): VNode[] {
  return fields.map(([key, label, placeholder, unit = 1]) => {
    const value = vehicle[key];
    return numberField(
      label,
      key,
      typeof value === "number" ? value / unit : undefined,
      placeholder,
      WHOLE.includes(key) ? "1" : "any",
    );
  });
}

function checkbox(label: string, name: string, isChecked: boolean = false): VNode {
  return (
    <label class="wide">
      <input name={name} type="checkbox" defaultChecked={isChecked} /> {label}
    </label>
  );
}

export function FleetFields({ problem }: { problem: Problem }): VNode | null {
  const vehicle = simpleVehicleOf(problem);
  if (!vehicle) return null;
  return (
    <>
      {vehicleFields(vehicle, FLEET)}
      {checkbox("EU driving hours", "eu", vehicle.drivingRules === "eu")}
    </>
  );
}

export function RuleFields({ problem }: { problem: Problem }): VNode {
  const { objective = "vehicles-then-duration", bufferSeconds } = problem;
  const vehicle = simpleVehicleOf(problem);
  return (
    <details>
      <summary>More rules</summary>
      <div class="fields">
        <label class="wide">
          Aim{" "}
          <select name="objective">
            {Object.entries(OBJECTIVES).map(([value, label]) => (
              <option value={value} selected={value === objective}>
                {label}
              </option>
            ))}
          </select>
        </label>
        {numberField("Arrive early (min)", "buffer", bufferSeconds && bufferSeconds / 60, "0")}
        {vehicle && !vehicle.breaks && (
          <>
            {numberField("Lunch (min)", "lunch", undefined, "none")}
            <label>
              Lunch starts from <input name="lunchFrom" type="time" defaultValue="12:00" required />
            </label>
            <label>
              and by <input name="lunchBy" type="time" defaultValue="13:30" required />
            </label>
          </>
        )}
        {vehicle && (
          <>
            <BodyFields body={vehicle} />
            {vehicleFields(vehicle, LIMITS)}
            {numberField("Cost per hour", "perHour", vehicle.costs?.perHour, "0")}
            {numberField("Cost per km", "perKm", vehicle.costs?.perKm, "0")}
            {checkbox("Start at the first stop", "openStart", vehicle.openStart)}
            {checkbox("End at the last stop", "openEnd", vehicle.openEnd)}
          </>
        )}
      </div>
    </details>
  );
}

export function withForm(problem: Problem, form: FormData): Problem {
  const number = (name: string, unit: number = 1): number | undefined =>
    form.get(name) ? unit * Number(form.get(name)) : undefined;
  const day = {
    ...problem,
    objective: form.get("objective") as Objective,
    bufferSeconds: number("buffer", 60),
    options: { ...problem.options, timeLimitSeconds: number("seconds") ?? problem.options?.timeLimitSeconds },
  };
  const vehicle = simpleVehicleOf(problem);
  if (!vehicle) return day;
  const [seconds, perHour, perKm] = [number("lunch", 60), number("perHour"), number("perKm")];
  const lunch: Break[] | undefined = seconds
    ? [{ windows: [[String(form.get("lunchFrom")), String(form.get("lunchBy"))]], seconds }]
    : undefined;
  const numbers = Object.fromEntries([...FLEET, ...LIMITS].map(([key, , , unit]) => [key, number(key, unit)]));
  const changed: Vehicle = {
    ...vehicle,
    ...numbers,
    ...bodyIn(form),
    breaks: vehicle.breaks ?? lunch,
    costs: (perHour ?? perKm ?? vehicle.costs) === undefined ? undefined : { ...vehicle.costs, perHour, perKm },
    drivingRules: form.has("eu") ? "eu" : undefined,
    openStart: form.has("openStart") || undefined,
    openEnd: form.has("openEnd") || undefined,
  };
  return { ...day, vehicles: [changed] };
}

import type { VNode } from "preact";
import { VEHICLE_CLASSES, type VehicleBody, type VehicleClass, type VehicleSize } from "../../model/vehicle-profile.js";
import { numberField } from "./number-field.js";

const SIZES: [key: keyof VehicleSize, label: string][] = [
  ["weightKg", "Weight (kg)"],
  ["axleLoadKg", "Axle load (kg)"],
  ["heightMeters", "Height (m)"],
  ["widthMeters", "Width (m)"],
  ["lengthMeters", "Length (m)"],
];

/** The class and size of a vehicle, for a form. */
export function BodyFields({ body }: { body: VehicleBody }): VNode {
  return (
    <>
      <label>
        Vehicle{" "}
        <select name="class">
          {VEHICLE_CLASSES.map((name) => (
            <option key={name} value={name} selected={name === (body.class ?? "lorry")}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {SIZES.map(([key, label]) => numberField(label, key, body[key], "small"))}
    </>
  );
}

export function bodyIn(form: FormData): VehicleBody {
  const sizes = SIZES.map(([key]) => [key, Number(form.get(key)) || undefined]);
  return { class: form.get("class") as VehicleClass, ...Object.fromEntries(sizes) };
}

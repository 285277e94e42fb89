import type { VNode } from "preact";
import type { VehicleBody, VehicleClass, VehicleSize } from "../../model/vehicle-profile.js";
import { t } from "../language.js";
import { ChoiceField, NumberField } from "./fields.js";

/** The class and size of a vehicle. */
export function BodyFields({ body, onChange }: { body: VehicleBody; onChange(change: VehicleBody): void }): VNode {
  const sizes: [key: keyof VehicleSize, label: string][] = [
    ["weightKg", t("Weight (kg)", "Gewicht (kg)")],
    ["axleLoadKg", t("Axle load (kg)", "Aslast (kg)")],
    ["heightMeters", t("Height (m)", "Hoogte (m)")],
    ["widthMeters", t("Width (m)", "Breedte (m)")],
    ["lengthMeters", t("Length (m)", "Lengte (m)")],
  ];
  return (
    <>
      <ChoiceField<VehicleClass>
        label={t("Class", "Klasse")}
        value={body.class ?? "lorry"}
        choices={[
          ["lorry", t("lorry", "vrachtwagen")],
          ["van", t("van", "bestelwagen")],
        ]}
        onValue={(chosen) => onChange({ class: chosen })}
      />
      {sizes.map(([key, label]) => (
        <NumberField
          key={key}
          label={label}
          placeholder={t("small", "klein")}
          value={body[key]}
          onValue={(size) => onChange({ [key]: size || undefined })}
        />
      ))}
    </>
  );
}

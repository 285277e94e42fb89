import type { ComponentChildren, VNode } from "preact";
import type { Break, Costs, Depot, Vehicle } from "../../model/problem.js";
import { t } from "../language.js";
import { BodyFields } from "../parts/body-fields.js";
import { CheckField, ChoiceField, Field, NamesField, NumberField, WindowFields } from "../parts/fields.js";

interface Props {
  vehicle: Vehicle;
  depots: Depot[];
  /** The fields for its capacities. */
  children: ComponentChildren;
  onChange(change: Partial<Vehicle>): void;
}

type NumberKey = { [Key in keyof Vehicle]-?: Vehicle[Key] extends number | undefined ? Key : never }[keyof Vehicle];

const WHOLE: NumberKey[] = ["count", "maxTrips", "maxStops"];

/** One type of vehicle. What has no field here stays as the fleet has it. */
export function VehicleFields({ vehicle, depots, children, onChange }: Props): VNode {
  const noLimit = t("no limit", "geen grens");
  const number = (key: NumberKey, label: string, placeholder: string, unit?: number): VNode => (
    <NumberField
      {...{ label, placeholder, unit }}
      step={WHOLE.includes(key) ? "1" : "any"}
      value={vehicle[key]}
      onValue={(value) => onChange({ [key]: value })}
    />
  );
  const cost = (key: keyof Costs, label: string): VNode => (
    <NumberField
      label={label}
      placeholder="0"
      value={vehicle.costs?.[key]}
      onValue={(value) => {
        const costs = { ...vehicle.costs, [key]: value };
        onChange({ costs: Object.values(costs).some(Boolean) ? costs : undefined });
      }}
    />
  );
  return (
    <>
      <div class="fields">
        <Field label="Type" required value={String(vehicle.id)} onValue={(id) => onChange({ id })} />
        {number("count", t("How many", "Aantal"), String(vehicle.names?.length ?? t("as needed", "zoveel als nodig")))}
        <NamesField
          isWide
          label={t("Names or plates", "Namen of kentekens")}
          placeholder={`${vehicle.id}-1, ${vehicle.id}-2`}
          value={vehicle.names}
          onValue={(names) => onChange({ names })}
        />
        {(depots.length > 1 || vehicle.depot !== undefined) && (
          <ChoiceField
            isWide
            label={t("Its depot", "Standplaats")}
            value={String(vehicle.depot ?? depots[0]?.id)}
            choices={depots.map(({ id, name }) => [String(id), name ?? String(id)])}
            onValue={(depot) => onChange({ depot })}
          />
        )}
        <WindowFields
          labels={[t("Shift from", "Dienst van"), t("Shift until", "Dienst tot")]}
          value={vehicle.shift}
          onValue={(shift) => onChange({ shift })}
        />
        {children}
        {number("maxTrips", t("Trips per truck", "Ritten per wagen"), "1")}
      </div>
      <details>
        <summary>{t("More rules", "Meer regels")}</summary>
        <div class="fields">
          <LunchFields breaks={vehicle.breaks} onBreaks={(breaks) => onChange({ breaks })} />
          <CheckField
            label={t("EU driving hours", "Rijtijdenwet")}
            value={vehicle.drivingRules === "eu"}
            onValue={(isOn) => onChange({ drivingRules: isOn ? "eu" : undefined })}
          />
          <BodyFields body={vehicle} onChange={onChange} />
          <NamesField
            isWide
            label={t("Skills", "Kenmerken")}
            placeholder={t("tail lift, cooled", "laadklep, gekoeld")}
            value={vehicle.skills}
            onValue={(skills) => onChange({ skills })}
          />
          {number("maxSpeedKmh", t("Top speed (km/h)", "Topsnelheid (km/u)"), "80")}
          {number("speedFactor", t("Speed factor", "Snelheidsfactor"), "1")}
          {number("maxStops", t("Most stops", "Max. stops"), noLimit)}
          {number("maxDistanceMeters", t("Most km", "Max. km"), noLimit, 1000)}
          {number("maxDurationSeconds", t("Most work (hours)", "Max. werktijd (uur)"), noLimit, 3600)}
          {number("maxDrivingSeconds", t("Most driving (hours)", "Max. rijtijd (uur)"), noLimit, 3600)}
          {cost("fixed", t("Cost per day", "Kosten per dag"))}
          {cost("perHour", t("Cost per hour", "Kosten per uur"))}
          {cost("perKm", t("Cost per km", "Kosten per km"))}
          <CheckField
            label={t("Start at the first stop", "Begin bij de eerste stop")}
            value={vehicle.openStart}
            onValue={(openStart) => onChange({ openStart })}
          />
          <CheckField
            label={t("End at the last stop", "Eindig bij de laatste stop")}
            value={vehicle.openEnd}
            onValue={(openEnd) => onChange({ openEnd })}
          />
        </div>
      </details>
    </>
  );
}

const LUNCH: Break = { windows: [["12:00", "13:30"]], seconds: 0 };

/** The first break, and the first of its windows. */
function LunchFields({ breaks = [], onBreaks }: { breaks?: Break[]; onBreaks(breaks?: Break[]): void }): VNode {
  const [lunch = LUNCH, ...others] = breaks;
  const change = (changed: Break): void => {
    const all = changed.seconds > 0 ? [changed, ...others] : others;
    onBreaks(all.length > 0 ? all : undefined);
  };
  return (
    <>
      <NumberField
        isWide
        label={t("Lunch (min)", "Pauze (min)")}
        placeholder={t("none", "geen")}
        unit={60}
        value={lunch.seconds || undefined}
        onValue={(seconds = 0) => change({ ...lunch, seconds })}
      />
      <WindowFields
        labels={[t("Lunch starts from", "Pauze begint vanaf"), t("and by", "en uiterlijk om")]}
        disabled={breaks.length === 0}
        value={lunch.windows[0]}
        onValue={(window = LUNCH.windows[0]) => change({ ...lunch, windows: lunch.windows.with(0, window) })}
      />
    </>
  );
}

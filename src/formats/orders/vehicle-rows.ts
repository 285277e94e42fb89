/** A sheet of vehicles, a row for each vehicle or for each type. */

import { type Fleet, NO_LIMIT } from "../../model/fleet.js";
import { wording } from "../../model/language.js";
import { LIMITS } from "../../model/limits.js";
import type { ListRow } from "../../model/order-list.js";
import type { Break, Depot, Vehicle } from "../../model/problem.js";
import { vehicleSchema } from "../../model/problem-schema.js";
import { HOUR } from "../../model/time.js";
import type { VehicleClass } from "../../model/vehicle-profile.js";
import { groupBy } from "../../util/arrays.js";
import { mapGivingWay } from "../give-way.js";
import { tooMany } from "../refusals.js";
import { CellError } from "../tables/cells.js";
import { LoadReader } from "./loads.js";
import { NumberReader } from "./numbers.js";
import { repeatedId } from "./order-groups.js";
import { skillsIn, TOTAL } from "./order-rows.js";
import { type SheetReader, YES_OR_NO } from "./sheet-reader.js";
import { TimeReader } from "./times.js";

const VAN: RegExp = /^(van|bus|busje|bestel(bus|wagen|auto)?)$/i;
const CLASSES: Record<string, VehicleClass> = {
  ...Object.fromEntries(
    ["lorry", "vrachtwagen", "truck", "vrachtauto", "bakwagen", "trekker"].map((word) => [word, "lorry"]),
  ),
  ...Object.fromEntries(["van", "bestelwagen", "bestelbus", "bestelauto", "bus", "busje"].map((word) => [word, "van"])),
};

interface VehicleRow {
  row: number;
  name?: string;
  type?: string;
  count?: number;
  vehicle: Omit<Vehicle, "id">;
}

/** Rows that differ only in their name become one type. `depots` are those that the file has. */
export async function readFleet(sheet: SheetReader, depots: Depot[], fileName: string): Promise<Fleet> {
  const reader = new VehicleRowReader(sheet, depots);
  const rowOfName = new Map<string, number>();
  const rows = await mapGivingWay(sheet.rows, (row) =>
    sheet.attempt(row, () => {
      if (TOTAL.test(sheet.text(row, "vehicle") ?? sheet.text(row, "vehicle_type") ?? "")) {
        sheet.warnOnce(wording("is a total, and is left out", "is een totaal, en is weggelaten"), row.number);
        return undefined;
      }
      const own = reader.read(row);
      if (own.vehicle.capacity === undefined && reader.loads.units.length > 0)
        sheet.warnOnce(
          wording(
            "has no capacity, so this vehicle holds any load",
            "heeft geen capaciteit, dus in deze wagen past alles",
          ),
          row.number,
        );
      const earlier = rowOfName.get(own.name ?? "");
      if (earlier !== undefined) sheet.fail(sheet.columnFor("vehicle"), repeatedId(own.name, earlier));
      if (own.name !== undefined) rowOfName.set(own.name, row.number);
      return own;
    }),
  );
  const isOne = ({ name, count = 1 }: VehicleRow): boolean => name !== undefined && count === 1;
  const keyed = await mapGivingWay(rows, (own) => ({
    own,
    key: isOne(own) ? JSON.stringify([own.type, own.vehicle]) : own.row,
  }));
  const groups = [...groupBy(keyed, ({ key }) => key).values()].map((group) => group.map(({ own }) => own));
  if (groups.length > LIMITS.vehicleTypes)
    throw tooMany(fileName, LIMITS.vehicleTypes, "types of vehicle", "Make more vehicles alike");
  const vehicles = groups.map((group): Vehicle => {
    const [{ row, name, type, count = 1, vehicle }] = group;
    const isTypeUnique = groups.filter(([other]) => other.type === type).length === 1;
    const id =
      (isTypeUnique && (isOne(group[0]) || name === undefined) ? type : undefined) ??
      name ??
      `${type ?? "truck"}-row-${row}`;
    return { id, ...(isOne(group[0]) ? { names: group.map((own) => own.name as string) } : { count }), ...vehicle };
  });
  const { units } = reader.loads;
  return { vehicles, ...(units.some(Boolean) && { units }) };
}

class VehicleRowReader {
  readonly loads: LoadReader;
  private readonly sheet: SheetReader;
  private readonly depots: Depot[];
  private readonly numbers: NumberReader;
  private readonly times: TimeReader;

  constructor(sheet: SheetReader, depots: Depot[]) {
    this.sheet = sheet;
    this.depots = depots;
    this.numbers = new NumberReader(sheet);
    this.loads = new LoadReader(sheet, this.numbers, ["capacity"]);
    this.times = new TimeReader(sheet, undefined);
  }

  read(row: ListRow): VehicleRow {
    const { sheet, numbers } = this;
    const type = sheet.text(row, "vehicle_type");
    const [kilometres, costs] = [
      numbers.plain(row, "max_km"),
      {
        fixed: numbers.plain(row, "fixed_cost"),
        perHour: numbers.plain(row, "cost_per_hour"),
        perKm: numbers.plain(row, "cost_per_km"),
      },
    ];
    const vehicle = {
      capacity: this.loads.amountOf(row, "capacity", NO_LIMIT),
      depot: this.depotIn(row, "depot"),
      endDepot: this.depotIn(row, "end_depot"),
      shift: this.times.windows(row, ["shift", "shift_start", "shift_end"], undefined)?.[0],
      breaks: this.breaksOf(row),
      skills: skillsIn(sheet, row),
      class: sheet.choice(row, "class", CLASSES) ?? (VAN.test(type ?? "") ? "van" : undefined),
      heightMeters: numbers.length(row, "height"),
      widthMeters: numbers.length(row, "width"),
      lengthMeters: numbers.length(row, "length"),
      weightKg: numbers.load(row, sheet.columnFor("weight")),
      axleLoadKg: numbers.load(row, sheet.columnFor("axle_load")),
      maxTrips: numbers.plain(row, "max_trips", 1),
      maxStops: numbers.plain(row, "max_stops"),
      maxDurationSeconds: numbers.duration(row, "max_hours", HOUR),
      maxDistanceMeters: kilometres && 1000 * kilometres,
      maxSpeedKmh: numbers.plain(row, "max_speed", 1),
      drivingRules: sheet.choice(row, "driving_rules", { ...YES_OR_NO, eu: true }) ? "eu" : undefined,
      costs: Object.values(costs).some(Boolean) ? costs : undefined,
    } satisfies Omit<Vehicle, "id">;
    const { error } = vehicleSchema.safeParse({ id: "any", ...vehicle });
    if (error) throw new CellError(`${error.issues[0].path.join(".")} ${error.issues[0].message}`);
    return { row: row.number, name: sheet.text(row, "vehicle"), type, count: numbers.plain(row, "count"), vehicle };
  }

  /** By its id or its name. Without depots in the file, it is one of another file. */
  private depotIn(row: ListRow, meaning: "depot" | "end_depot"): Depot["id"] | undefined {
    const given = this.sheet.text(row, meaning);
    if (given === undefined || this.depots.length === 0) return given;
    const depot = this.depots.find(({ id, name }) =>
      [id, name].some((text) => String(text).toLowerCase() === given.toLowerCase()),
    );
    const known = this.depots.map(({ id }) => id).join(", ");
    return (
      depot?.id ??
      this.sheet.fail(
        this.sheet.columnFor(meaning),
        wording(
          `there is no depot "${given}". Use one of: ${known}`,
          `er is geen depot "${given}". Gebruik een van: ${known}`,
        ),
      )
    );
  }

  private breaksOf(row: ListRow): Break[] | undefined {
    const { sheet } = this;
    const seconds = this.numbers.duration(row, "break_minutes");
    const windows = this.times.windows(row, [undefined, "break_start", "break_end"], undefined);
    if (seconds && windows) return [{ windows, seconds }];
    if (seconds)
      sheet.fail(
        sheet.columnFor("break_minutes"),
        wording(
          'needs the times between which it starts. Add the columns "Break from" and "Break by"',
          'mist de tijden waartussen de pauze begint. Voeg de kolommen "Pauze van" en "Pauze uiterlijk" toe',
        ),
      );
    if (windows && seconds === undefined)
      sheet.fail(
        sheet.columnsFor("break_start", "break_end")[0],
        wording(
          'needs the length of the break. Add the column "Break minutes"',
          'mist de duur van de pauze. Voeg de kolom "Pauze" toe',
        ),
      );
    return undefined;
  }
}

/** A workbook to fill in. Its rows are an example day that plans on the example network. */
import { type Meaning, meaningsOf, type SheetContent } from "../../model/column-meanings.js";
import { type Language, type Wording, wording } from "../../model/language.js";
import { HOUR } from "../../model/time.js";
import { type Cell, workbookOf } from "../reports/workbook.js";

type Example = Cell | Wording;
/** A meaning, or a header of its own, and its cell in each row. */
type Column = [header: Meaning | Wording, ...cells: Example[]];

const at = (hours: number): Cell => ({ clockSeconds: hours * HOUR });
const WEIGHT: Wording = wording("Weight (kg)", "Gewicht (kg)");
const PALLETS: Wording = wording("Pallets", "Pallets");
const COOLED: Wording = wording("cooled", "gekoeld");
const LOCATION: Column[] = [["street"], ["house_number"], ["postcode"]];

const SHEETS: Record<SheetContent, { name: Wording; columns: Column[] }> = {
  orders: {
    name: wording("Orders", "Orders"),
    columns: [
      ["id", "101", "102", "103", "104", "104"],
      [
        "kind",
        ...[1, 2].map(() => wording("delivery", "levering")),
        wording("pickup", "ophalen"),
        wording("pickup", "laden"),
        wording("delivery", "lossen"),
      ],
      [
        "name",
        wording("Bakery", "Bakkerij"),
        wording("Butcher", "Slagerij"),
        "Café",
        wording("Nursery", "Kwekerij"),
        wording("Florist", "Bloemist"),
      ],
      ...LOCATION,
      ["town", "Gouda", "Delft", "Zoetermeer", "Aalsmeer", "Leiden"],
      [WEIGHT, 600, 450, 120, 200],
      [PALLETS, 2, 1, 1, 2],
      ["window", "08:00-12:00", "08:00-10:00, 13:00-17:00"],
      ["service_minutes", 15, 15, 10, 10, 10],
      ["skills", undefined, COOLED],
      ["priority", wording("high", "hoog")],
      ["locked_vehicle"],
      ["notes", wording("Use the back door", "Achterom")],
      ["date"],
    ],
  },
  vehicles: {
    name: wording("Vehicles", "Voertuigen"),
    columns: [
      ["vehicle", wording("Lorry 1", "Wagen 1"), wording("Van 1", "Bus 1")],
      ["class", wording("lorry", "vrachtwagen"), wording("van", "bestelwagen")],
      [wording("Capacity (kg)", "Capaciteit (kg)"), 8000, 1200],
      [wording("Capacity (pallets)", "Capaciteit (pallets)"), 18, 4],
      ["depot", "D", "D"],
      ["shift_start", at(7), at(7)],
      ["shift_end", at(17), at(17)],
      ["break_minutes", 30, 30],
      ["break_start", at(12), at(12)],
      ["break_end", at(13.5), at(13.5)],
      ["skills", COOLED],
      ["height", 3.6],
      ["weight", 18_000],
    ],
  },
  depots: {
    name: wording("Depots", "Depots"),
    columns: [
      [wording("Id", "Nummer"), "D"],
      ["name", wording("Warehouse", "Magazijn")],
      ...LOCATION,
      ["town", "Rotterdam"],
      ["window_start", at(6)],
      ["window_end", at(20)],
      [wording("Service minutes", "Laadtijd"), 30],
    ],
  },
};

export function templateWorkbook(language: Language): Uint8Array {
  const said = (cell: Example): Cell => (typeof cell === "object" && "en" in cell ? cell[language] : cell);
  return workbookOf(
    Object.entries(SHEETS).map(([content, { name, columns }]) => {
      const headers = columns.map(([header]) =>
        typeof header === "string" ? meaningsOf(content as SheetContent)[header]?.[language][0] : header[language],
      );
      const count = Math.max(...columns.map(({ length }) => length - 1));
      const rows = Array.from({ length: count }, (_, row) => columns.map(([, ...cells]) => said(cells[row])));
      return { name: name[language], rows: [headers, ...rows] };
    }),
  );
}

/** What an office's own list may look like. */
import { describe, expect, test } from "vitest";
import { readFleetFile } from "../../src/formats/fleet-file.js";
import { templateWorkbook } from "../../src/formats/orders/template.js";
import { readProblemFrom } from "../../src/formats/problem-file.js";
import { readProfiles } from "../../src/formats/profiles-csv.js";
import { workbookOf } from "../../src/formats/reports/workbook.js";
import { loadNetwork, plan, readProblem } from "../../src/index.js";
import { packagePath } from "../../src/package-path.js";
import { EXAMPLE, file, source } from "../support/files.js";

const DATE = "2026-12-22";

async function readFile(path, options = {}) {
  const warnings = [];
  const problem = await readProblem(path, { date: DATE, warn: (warning) => warnings.push(warning), ...options });
  return { ...problem, warnings: warnings.join("\n") };
}

/** Orders in Gouda, with these further columns. Cells are parted by bars. */
const read = (header, rows, options?) =>
  readFile(file("list.csv", [`Plaats|${header}`, ...rows.map((row) => `Gouda|${row}`)].join("\n")), {
    depot: "Rotterdam",
    capacity: 1000,
    ...options,
  });
const readRows = (text, options?) => readFile(file("list.csv", text), { depot: "Rotterdam", ...options });
const workbook = (sheets) => Buffer.from(workbookOf(Object.entries(sheets).map(([name, rows]) => ({ name, rows }))));

describe.each(["openpyxl", "xlsxwriter", "libreoffice"])("a workbook that %s wrote", (program) => {
  const path = (kind) => packagePath("test", "fixtures", "workbooks", `${kind}-${program}.xlsx`);

  test("gives the day that a person reads in it", async () => {
    const { warnings, ...problem } = await readFile(path("day"));
    expect(problem).toMatchObject({
      units: ["kg", "pallets"],
      depots: [{ id: "Magazijn", location: { lon: 4.476, lat: 51.89 } }],
      vehicles: [{ names: ["00-AAA-1", "00-AAA-2"], capacity: [1500, 4], shift: ["07:00", "16:00"] }],
      orders: [
        {
          id: "000101",
          name: "Bakkerij Aar",
          location: { lat: 52.011, address: "Kerkstraat 12" },
          delivery: [600, 2],
          serviceSeconds: 900,
          windows: [["08:00", "12:00"]],
        },
        { id: "000102", name: "Café Cees", delivery: [1250, 3], serviceSeconds: 600, windows: [["08:00", "12:00"]] },
      ],
    });
    for (const said of [
      /sheet Dinsdag, and not of Maandag/,
      /row 5, Gewicht \(kg\): .* 1250/,
      /row 6: is hidden/,
      /row 7, Leverdatum: is for another day/,
      /row 8: is no order/,
    ])
      expect(warnings).toMatch(said);
    expect((await readFile(path("day"), { sheet: "maandag" })).orders).toMatchObject([{ id: "90" }]);
  });

  test("has a formula read only if it was worked out", async () => {
    const reading = readFile(path("formula"));
    if (program === "libreoffice") expect((await reading).orders).toMatchObject([{ delivery: 600 }]);
    else await expect(reading).rejects.toThrow(/row 3, Levering: holds the formula =2\*300 without its result/);
  });
});

test.each([
  ["Van|Tot", ["800|1230"], "08:00-12:30", false],
  ["Van|Tot", ["8|17"], "08:00-17:00", false],
  ["Van|Tot", ["8u|13 uur"], "08:00-13:00", false],
  ["Van|Tot", ["8,30|10,00"], "08:30-10:00", false],
  ["Van|Tot", ["08.50|12.25"], "08:50-12:25", false],
  ["Van|Tot", ["8.3|12.15"], "08:30-12:15", true],
  ["Van|Tot", ["8.50|13.25"], "08:30-13:15", true],
  ["Van|Tot", ["8,5|12,75"], "08:30-12:45", false],
  ["Van|Tot", ["0.354166667|0.5"], "08:30-12:00", false],
  ["From|To", ["8am|1:30 PM"], "08:00-13:30", false],
  ["Van|Tot", ["22:00|02:00"], "22:00-26:00", true],
  ["Van|Tot", ["22-12-2026 08:00|22-12-2026 12:00"], "08:00-12:00", false],
  ["Van|Tot", ["2026-12-22T22:00:00|2026-12-23T06:00:00"], "22:00-30:00", false],
  ["Van|Tot", ["21-12-2026|23-12-2026"], "00:00-48:00", false],
  ["Van|Tot|Van|Tot", ["8:00|10:00|14:00|16:00"], "08:00-10:00 14:00-16:00", false],
  [
    "Tijdvenster 1 van|Tijdvenster 1 tot|Time window 2 start|Time window 2 end",
    ["8|9|14|15"],
    "08:00-09:00 14:00-15:00",
    false,
  ],
  ["Tijdvenster", ["8.00 – 12.00 uur"], "08:00-12:00", false],
  ["Tijdvenster", ["8-12 en 13-17"], "08:00-12:00 13:00-17:00", false],
  ["Tijdvenster", ["tussen 9 en 11"], "09:00-11:00", false],
  ["Tijdvenster", ["voor 10:00"], "00:00-10:00", false],
  ["Tijdvenster", ["na 13 uur"], "13:00-24:00", false],
  ["Tijdvenster", ["10:00"], "10:00-10:00", true],
  ["Tijdvenster", ["hele dag"], undefined, false],
])("%s with %j is %s", async (header, rows, windows, isWarned) => {
  const { orders, warnings } = await read(header, rows);
  expect([orders[0].windows?.map((window) => window.join("-")).join(" "), warnings !== ""]).toEqual([
    windows,
    isWarned,
  ]);
});

test.each([
  ["Gewicht (kg)", ["600", "1.250"], [600, 1250], /read as 1250/],
  ["Gewicht (kg)", ["12,5", "1.250"], [12.5, 1250], /^$/],
  ["Gewicht (kg)", ["0.75", "1.250"], [0.75, 1.25], /^$/],
  ["Gewicht (t)", ["0,6", "250 kg"], [600, 250], /^$/],
  ["Levering", ["600 kg", "1,2 ton", "-", "n.v.t."], [600, 1200, undefined, undefined], /^$/],
  ["Aantal pallets|Volume (m³)", ["2|1,5"], [[2, 1.5]], /one capacity holds for pallets and m3/],
  ["Load #1|Load #2", ["2|3"], [[2, 3]], /one capacity/],
  ["Bruto gewicht|Netto gewicht", ["600|550"], [600], /Netto gewicht: looks like a load/],
])("%s with %j is delivered as %j", async (header, rows, deliveries, warning) => {
  const { orders, warnings } = await read(header, rows);
  expect(orders.map(({ delivery }) => delivery)).toEqual(deliveries);
  expect(warnings).toMatch(warning);
});

test.each([
  ["Levering", "1.250", /row 2, Levering: "1.250" could mean 1250 or 1,250/],
  ["Pallets", "600 kg", /row 2, Pallets: "600 kg" is not in the unit of its column/],
  ["Naam", "#N/B", /row 2, Naam: shows the error #N\/B/],
  ["Tijdvenster", "ochtend", /row 2, Tijdvenster: "ochtend" is not a window/],
  ["Tijdvenster", "2026-12-22T00:00:00", /is not a window/],
  ["Van", "480", /row 2, Van: "480" is not a time/],
  ["Leverdatum", "31-02-2026", /row 2, Leverdatum: "31-02-2026" is not a date/],
  ["Leverdatum", "23-12-2026", /Leverdatum: no order is for 2026-12-22. Plan one of 2026-12-23/],
])("%s with %s is refused by the file's own header", (header, cell, message) =>
  expect(read(header, [cell])).rejects.toThrow(message),
);

test.each([
  ["Orderdatum", "1-12-2026", "a date"],
  ["Aangemaakt", "2026-12-01", "a date"],
  ["Ophaal om", "08:30", "a time"],
  ["Max capacity", "1000", "a load"],
  ["Omvang", "600 kg", "a load"],
])("the column %s is not passed over quietly, unless a planner says so", async (header, cell, look) => {
  expect((await read(header, [cell])).warnings).toContain(`${header}: looks like ${look}, and is not read`);
  expect((await read(header, [cell], { columnMeanings: [`${header}=ignore`] })).warnings).toBe("");
});

test("a column can be given its meaning, and a slip in that is refused", async () => {
  expect((await read("Omvang", ["6"], { columnMeanings: ["omvang=pickup"] })).orders).toMatchObject([{ pickup: 6 }]);
  await expect(read("Omvang", ["6"], { columnMeanings: ["Omvng=pickup"] })).rejects.toThrow(
    /no column "omvng". Did you mean "Omvang"/,
  );
  await expect(read("Omvang", ["6"], { columnMeanings: ["Omvang=delivry"] })).rejects.toThrow(
    /Did you mean "delivery"/,
  );
});

test.each([
  [["22-12-2026", "23-12-2026"], DATE],
  [["12/22/2026", "12/23/2026"], DATE],
  [["di 22 dec 2026", "wo 23 dec 2026"], DATE],
  [["Dec 22, 2026", "Dec 23, 2026"], DATE],
  [["20261222", "20261223"], DATE],
  [["46378", "46379"], DATE],
  [["03/04/2027", "04/04/2027"], "2027-04-03"],
  [["03/04/2027", "03/05/2027"], "2027-03-04"],
])("of the dates %j only the first is %s", async (dates, date) => {
  expect(
    (
      await read(
        "Nr|Datum",
        dates.map((each, at) => `${at}|${each}`),
        { date },
      )
    ).orders,
  ).toMatchObject([{ id: "0" }]);
});

test("a list of one day says which day to plan", async () => {
  expect((await read("Leverdatum", ["5-1-2027"], { date: undefined })).date).toBe("2027-01-05");
});

test.each([
  ["Lat;Long\n52,011;4,707", { lon: 4.707, lat: 52.011 }, false],
  ["lon;lat\n4.707;52.011", { lon: 4.707, lat: 52.011 }, false],
  ["Longitude;Latitude\n52.011;4.707", { lon: 4.707, lat: 52.011 }, true],
  ["Coördinaten;Naam\n52.011, 4.707;a", { lon: 4.707, lat: 52.011 }, false],
  ["GPS;Naam\n4,707 52,011;a", { lon: 4.707, lat: 52.011 }, false],
  ["X;Y\n108.274;447.257", { x: 108_274, y: 447_257 }, false],
  ["X;Y\n447257;108274", { x: 108_274, y: 447_257 }, true],
  ["X;Y\n4.707;52.011", { lon: 4.707, lat: 52.011 }, false],
  ["Lat;Lon;Plaats\n0;0;Gouda", { town: "Gouda" }, false],
  [
    "Order;Straat;Nr;Toev;Postcode\n1;Spui;70;A;2511BT",
    { street: "Spui", houseNumber: "70-A", postcode: "2511BT" },
    false,
  ],
  ["Afleveradres;Afleverplaats\nSpui 70;Den Haag", { address: "Spui 70", town: "Den Haag" }, false],
])("%j lies at %j", async (text, location, isWarned) => {
  const { orders, warnings } = await readRows(text);
  expect([orders[0].location, warnings !== ""]).toEqual([location, isWarned]);
});

test("abroad, the network's own map decides which coordinate is which", async () => {
  const network = await loadNetwork(file("links.csv", 'wkt\n"LINESTRING(-54.6 -20.45,-54.59 -20.45)"'));
  const { orders } = await readProblemFrom(source("list.csv", "lon,lat\n-54.6,-20.45\n-20.45,-54.6"), {
    depot: "x",
    map: network.roads,
  });
  expect(orders.map(({ location }) => location)).toEqual([0, 1].map(() => ({ lon: -54.6, lat: -20.45 })));
});

test("a row's kind says which way its goods go, and two rows or two addresses make a shipment", async () => {
  const rows = [
    "Nr;Type;Laadplaats;Plaats;Kg",
    "1;Levering;;Gouda;5",
    "2;Ophalen;;Delft;6",
    "3;Laden;;Lisse;7",
    "3;Lossen;;Leiden;",
    "4;;Woerden;Utrecht;8",
  ];
  expect(await readRows(rows.join("\n"))).toMatchObject({
    orders: [
      { id: "1", delivery: 5 },
      { id: "2", delivery: undefined, pickup: 6 },
    ],
    shipments: [
      { id: "3", amount: 7, pickup: { location: { town: "Lisse" } }, delivery: { location: { town: "Leiden" } } },
      { id: "4", amount: 8, pickup: { location: { town: "Woerden" } }, delivery: { location: { town: "Utrecht" } } },
    ],
  });
});

test("skills, priority, notes, a phone number and a status reach the order", async () => {
  const { orders, warnings } = await read(
    "Nr|Vereisten|Laadklep|Prioriteit|Opmerking|Telefoon|Status",
    ['="007"|Koel, ADR|ja|spoed|Achterom|0612345678|open', "8||||||Geannuleerd"],
    { columnMeanings: ["Laadklep=skills"] },
  );
  expect(orders).toMatchObject([
    { id: "007", skills: ["koel", "adr", "laadklep"], priority: 2, notes: "Achterom; tel. 0612345678" },
  ]);
  expect(warnings).toMatch(/row 3: is cancelled/);
});

test("a row without a place or with another's id does not keep the rest from being planned", async () => {
  const rows = ["Nummer;Soort;Lat;Lon", "D;depot;51,89;4,476", "101;;52,011;4,707", "101;;52,028;4,357", "103;;;4,502"];
  const { warnings, ...problem } = await readRows(rows.join("\n"), { depot: undefined });
  const day = await plan({ ...problem, options: { iterations: 10 } }, { network: await loadNetwork(EXAMPLE.network) });
  expect(day.routes[0].stops.map(({ id }) => id).sort()).toEqual(["101", "101-row-4", "D", "D"]);
  expect(day.unassigned).toMatchObject([{ id: "103", reason: "location" }]);
  expect(warnings).toMatch(/row 4, Nummer: "101" is also the id in row 3.*\n.*row 5, Lat: is empty/);
});

test("every depot of a list gets trucks, and a count is for all of them together", async () => {
  const text = "Nr;Soort;Plaats\nA;depot;Gouda\nB;depot;Leiden\n1;;Delft";
  expect((await readRows(text, { depot: undefined, vehicles: 3 })).vehicles).toMatchObject([
    { id: "truck", count: 2 },
    { depot: "B", count: 1 },
  ]);
  await expect(readRows("Plaats\nDelft", { depot: undefined })).rejects.toThrow(/has no depot.*--depot or --fleet/);
  expect((await readRows("Plaats\nDelft", { depot: "51.89,4.476" })).depots[0].location).toEqual({
    lon: 4.476,
    lat: 51.89,
  });
});

test("a fleet's capacities meet the loads by their units", async () => {
  const sheets = {
    Wagens: [
      ["Naam", "Type", "Pallets", "Laadvermogen", "Standplaats", "Dienst", "Hoogte (cm)"],
      ["Anna", "bus", 4, 1200, "hub", "7-16", 260],
    ],
    Depots: [
      ["Nr", "Naam", "Plaats"],
      ["H", "Hub", "Gouda"],
    ],
  };
  const fleet = await readFleetFile(source("fleet.xlsx", workbook(sheets)), () => undefined);
  const { vehicles, depots, warnings } = await read("Kg|M3|Pallets", ["600|1|2"], {
    fleet,
    depot: undefined,
    capacity: undefined,
  });
  expect(vehicles).toMatchObject([
    {
      names: ["Anna"],
      class: "van",
      capacity: [1200, 1e12, 4],
      depot: "H",
      shift: ["07:00", "16:00"],
      heightMeters: 2.6,
    },
  ]);
  expect([depots[0].id, warnings]).toEqual([
    "H",
    "the vehicles have no capacity for m3, so they hold any amount of it",
  ]);
  expect((await read("Kg|Pallets", ["600|2"], { capacities: "pallets=33,t=1.5" })).vehicles[0].capacity).toEqual([
    1500, 33,
  ]);
  await expect(read("Kg|Pallets", ["600|2"], { capacities: "1/2/3" })).rejects.toThrow(
    /3 numbers, and the orders have 2 loads/,
  );
});

test.each(["en", "nl"])("the template in %s is read without a warning, and plans on the example", async (language) => {
  const { warnings, ...problem } = await readFile(file("template.xlsx", Buffer.from(templateWorkbook(language))));
  const day = await plan({ ...problem, options: { iterations: 10 } }, { network: await loadNetwork(EXAMPLE.network) });
  expect([warnings, day.unassigned, problem.vehicles.length, problem.shipments.length]).toEqual(["", [], 2, 1]);
});

test("in any other table too, a text such as 1.250 in a workbook is not taken for a decimal", async () => {
  const rows = [
    ["link_id", "start", "end", "price_per_km"],
    ["a", "00:00", "24:00", "1.250"],
  ];
  await expect(readProfiles(source("tolls.xlsx", workbook({ Tol: rows })), "tolls")).rejects.toThrow(/could mean 1250/);
});

test("a total is no vehicle, and a vehicle without a capacity is pointed out", async () => {
  const warnings = [];
  const table = source("fleet.csv", "Kenteken;Laadvermogen\nAA-1;900\nBB-2;\nTotaal;900");
  const { vehicles } = await readFleetFile(table, (warning) => warnings.push(warning));
  expect([vehicles.flatMap(({ names }) => names), warnings.join()]).toEqual([
    ["AA-1", "BB-2"],
    expect.stringMatching(/row 3: has no capacity.*row 4: is a total/),
  ]);
});

test("a house number that was saved with a decimal is whole", async () => {
  const { orders } = await read("Straat|Huisnummer", ["Kerkstraat|12.0"]);
  expect(orders[0].location.houseNumber).toBe("12");
});

/** The data of a recorded store: an invented town of nine junctions, on days that are long past. */

export const DATE: string = "2025-03-13";

/** Junctions are named as on a chessboard, 3 km apart. */
function corner(junction: string): string {
  return `${100_000 + 3000 * "abc".indexOf(junction[0])} ${447_000 + 3000 * Number(junction[1])}`;
}

function link(id: string, roadClass: string, oneway: number = 0, bend: string = ""): string {
  const [from, to] = [id.slice(0, 2), id.slice(2)];
  return `${id},${from},${to},${roadClass},${oneway},Weg ${id},"LINESTRING (${corner(from)}, ${bend}${corner(to)})"`;
}

const LASTING_LINKS: string[] = [
  "id,from,to,road_class,oneway,name,wkt",
  ...["a1b1", "b1c1", "a2b2", "b2c2"].map((id) => link(id, "primary")),
  ...["a1a2", "a2a3", "b1b2", "c1c2", "c2c3"].map((id) => link(id, "secondary")),
  link("a3b3", "tertiary", 0, "101500 456400, "),
  link("b2b3", "residential", 1),
];

/** The second changes a link, removes one and adds one. */
export const NETWORKS: string[] = [
  [...LASTING_LINKS, link("b3c3", "tertiary"), link("a1b2", "service")].join("\n"),
  [...LASTING_LINKS, link("b3c3", "secondary"), link("a1c3", "motorway", 1, "107000 449000, ")].join("\n"),
];

export const SPEEDS: string = `link_id,direction,days,start,end,speed_kmh
a1b1,forward,mon-fri,07:30,09:15,22.5
a1a2,both,all,16:45,18:45,30
c1c2,backward,sat,22:00,02:00,15`;

export const TOLLS: string[] = [0.15, 0.25].map(
  (price) => `link_id,direction,days,start,end,price_per_km\na1b1,both,mon-fri,06:00,19:00,${price}`,
);

export const CLOSURE: object = {
  linkId: "b1b2",
  direction: "forward",
  start: `${DATE}T07:00`,
  end: `${DATE}T12:00`,
  reason: "Brug geëist voor de kermis",
};

export const SITES: string = `site_id,x,y,heading
matched,104500,450005,90
pinned,103010,453010,
astray,101500,454500,0`;

function readings(where: object, day: string, speedKmh: number): object[] {
  return ["08:00", "08:01", "08:05:30", "08:20"].map((time) => ({
    ...where,
    time: `${day}T${time}`,
    speedKmh,
    count: 20,
  }));
}

/** Learned from before the store is recorded. */
export const MEASUREMENTS: object[] = [
  ...readings({ siteId: "matched" }, "2025-03-06", 31),
  ...readings({ siteId: "pinned" }, "2025-03-06", 12),
  ...readings({ x: 106_002, y: 454_500, heading: 0 }, "2025-03-06", 28),
];
export const FEED: string = "link_id,direction,time,speed_kmh\na3b3,forward,2025-03-05T17:00,26";
/** Stored, but not yet learned from. */
export const LATE_MEASUREMENTS: object[] = readings({ linkId: "a2a3", direction: "forward" }, "2025-03-06", 26);

export const PROBLEM: object = {
  date: DATE,
  objective: "cost",
  depots: [{ id: "yard", name: "De Werf", location: { junction: "a1" }, window: ["07:00", "18:00"], loadSeconds: 600 }],
  vehicles: [
    {
      id: "van",
      count: 2,
      capacity: [10, 4],
      maxTrips: 2,
      skills: ["cold"],
      drivingRules: "eu",
      costs: { fixed: 50, perHour: 40, perKm: 0.3 },
    },
  ],
  orders: [
    { id: 1, name: "Café Één", location: { x: 104_000, y: 450_020 }, delivery: [4, 1], windows: [["08:00", "08:30"]] },
    {
      id: "2",
      location: { junction: "c3" },
      delivery: [3, 1],
      windows: [["10:00", "11:00"]],
      data: { note: [1, null] },
    },
    { id: "3", location: { junction: "a3" }, pickup: [2, 1], windows: [["13:00", "15:00"]], skills: ["cold"] },
    { id: "4", location: { junction: "b2" }, delivery: [2, 1], windows: [["14:00", "16:00"]], serviceSeconds: 900 },
    { id: "heavy", location: { junction: "c1" }, delivery: [99, 1] },
  ],
  options: { iterations: 100, seed: 7 },
};

export const MATRIX_PROBLEM: object = {
  date: DATE,
  depots: [{ id: "yard", location: { index: 0 } }],
  vehicles: [{ id: "van" }],
  orders: [{ id: "1", location: { index: 1 }, windows: [["08:00", "09:00"]] }],
  travel: {
    kind: "matrix",
    zoneStarts: [0, "08:00"],
    durations: [600, 900].map((seconds) => [
      [0, seconds],
      [seconds, 0],
    ]),
  },
  options: { iterations: 100 },
};

/** Its depot is far from any road, so its plan fails. */
export const LOST_PROBLEM: object = { ...PROBLEM, depots: [{ id: "yard", location: { x: 200_000, y: 500_000 } }] };

export function updateAt(now: string, cancelled: string, added: string): object {
  return {
    now,
    cancelledOrders: [cancelled],
    newOrders: [{ id: added, location: { junction: "c2" }, pickup: [1, 1], windows: [["12:00", "17:00"]] }],
    options: { iterations: 100 },
  };
}

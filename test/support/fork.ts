/**
 * A network small enough to work out by hand. From W to E leads a motorway of 20 km at 80 km/h, which takes 15
 * minutes, and a road by N of 24 km at 60 km/h, which takes 24.
 */
export const HEADER = "id,from,to,road_class,oneway,speed_kmh,length_m,wkt\n";
export const ROWS = {
  a1: 'a1,W,M,motorway,1,80,10000,"LINESTRING(100000 450000,110000 450000)"\n',
  a2: 'a2,M,E,motorway,1,80,10000,"LINESTRING(110000 450000,120000 450000)"\n',
  n1: 'n1,W,N,primary,0,60,12000,"LINESTRING(100000 450000,110000 456000)"\n',
  n2: 'n2,N,E,primary,0,60,12000,"LINESTRING(110000 456000,120000 450000)"\n',
  w: 'w,W,W2,residential,0,30,1000,"LINESTRING(100000 450000,99000 450000)"\n',
  e: 'e,E,E2,residential,0,30,1000,"LINESTRING(120000 450000,121000 450000)"\n',
};
export const FORK = HEADER + Object.values(ROWS).join("");

export const THURSDAY = "2026-12-17";
export const ACROSS = { from: { junction: "W" }, to: { junction: "E" }, date: THURSDAY };

/** One order at E, to be served at 08:30. */
export const ERRAND = {
  date: THURSDAY,
  depots: [{ id: "west", location: { junction: "W" } }],
  vehicles: [{ id: "truck" }],
  orders: [{ id: "east", location: { junction: "E" }, windows: [["08:30", "08:30"]] }],
};

export const linksThere = (plan) => plan.routes[0].stops[1].leg.links;

/** Per route and leg, the line that is driven, as x, y, x, y... */
export type Courses = number[][][];

/** What it takes to draw a plan. */
export interface MapGeometry {
  courses: Courses;
  /** Says so if some of them could not be drawn along their roads. */
  warnings: string[];
  /** The main roads around it, in the same form as a leg. */
  background: number[][];
}

/**
 * Without the yellows and reds that congestion has. The first seven are from Okabe and Ito's and Paul Tol's palettes for
 * colour-blind readers.
 */
const ROUTE_COLOURS: string[] = [
  ...["#0072b2", "#009e73", "#aa4499", "#332288", "#999933", "#56b4e9", "#222222"],
  ...[
    "#7b3ff2",
    "#00838f",
    "#e0569b",
    "#33691e",
    "#8d6e63",
    "#2f54ff",
    "#5fb336",
    "#6a1b5d",
    "#546e8a",
    "#b583e0",
    "#00bfb3",
  ],
];

export function routeColour(index: number): string {
  return ROUTE_COLOURS[index % ROUTE_COLOURS.length];
}

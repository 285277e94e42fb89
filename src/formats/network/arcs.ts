/** An arc is drawn in steps of at most this angle. */
const STEP_RADIANS: number = Math.PI / 18;

/** A circular string as a line. Each of its arcs runs from a point, through the next, to the one after that. */
export function alongArcs(points: number[]): number[] {
  if (points.length < 6 || points.length % 4 !== 2) return points;
  const line = points.slice(0, 2);
  for (let at = 0; at + 6 <= points.length; at += 4) {
    const [x, y, viaX, viaY, endX, endY] = points.slice(at, at + 6);
    const [via, end] = [
      { x: viaX - x, y: viaY - y },
      { x: endX - x, y: endY - y },
    ];
    const turn = 2 * (via.x * end.y - via.y * end.x);
    const [viaSquared, endSquared] = [via.x ** 2 + via.y ** 2, end.x ** 2 + end.y ** 2];
    const isStraight = !(Math.abs(turn) > 1e-6 * endSquared);
    if (isStraight) line.push(viaX, viaY);
    else {
      const centre = {
        x: (end.y * viaSquared - via.y * endSquared) / turn,
        y: (via.x * endSquared - end.x * viaSquared) / turn,
      };
      const [from, to] = [Math.atan2(-centre.y, -centre.x), Math.atan2(end.y - centre.y, end.x - centre.x)];
      const sweep = (Math.sign(turn) * (to - from) + 2 * Math.PI) % (2 * Math.PI);
      const [steps, radius] = [Math.ceil(sweep / STEP_RADIANS), Math.hypot(centre.x, centre.y)];
      for (let step = 1; step < steps; step++) {
        const angle = from + (Math.sign(turn) * sweep * step) / steps;
        line.push(x + centre.x + radius * Math.cos(angle), y + centre.y + radius * Math.sin(angle));
      }
    }
    line.push(endX, endY);
  }
  return line;
}

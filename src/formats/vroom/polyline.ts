import { toLonLat } from "../../model/projection.js";

/** Google's encoded polyline, at five decimals, of a line in this coordinate system. */
export function polyline(line: number[], crs: string): string {
  let text = "";
  let previous = [0, 0];
  for (let at = 0; at < line.length; at += 2) {
    const { lon, lat } = toLonLat({ x: line[at], y: line[at + 1] }, crs);
    const point = [lat, lon].map((degrees) => Math.round(degrees * 1e5));
    for (const step of [point[0] - previous[0], point[1] - previous[1]]) {
      let bits = step < 0 ? ~(step << 1) : step << 1;
      for (; bits >= 32; bits >>= 5) text += String.fromCharCode(63 + 32 + (bits & 31));
      text += String.fromCharCode(63 + bits);
    }
    previous = point;
  }
  return text;
}

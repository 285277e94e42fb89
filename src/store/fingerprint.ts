import type { PlacedLink } from "../roads/link.js";

/** Two lanes of multiplying and shifting. A cryptographic hash would take a sixth of a national import's time. */
class Digest {
  private readonly lanes: Int32Array = new Int32Array(2);
  private readonly float: DataView = new DataView(new ArrayBuffer(8));

  addText(text: string): void {
    this.addWord(text.length);
    for (let at = 0; at < text.length; at++) this.addWord(text.charCodeAt(at));
  }

  addNumber(value: number): void {
    this.float.setFloat64(0, value);
    this.addWord(this.float.getInt32(0));
    this.addWord(this.float.getInt32(4));
  }

  /** Returns 48 bits, and starts anew. */
  finish(): number {
    const { lanes } = this;
    this.addWord(lanes[0] ^ lanes[1]);
    const bits = (lanes[0] >>> 0) * 2 ** 16 + (lanes[1] >>> 16);
    lanes.fill(0);
    return bits;
  }

  private addWord(word: number): void {
    const { lanes } = this;
    const first = Math.imul(lanes[0] ^ word, 0x9e3779b1) + 1;
    const second = Math.imul(lanes[1] + word, 0x85ebca6b) + first;
    lanes[0] = first ^ (first >>> 15);
    lanes[1] = second ^ (second >>> 13);
  }
}

const digest: Digest = new Digest();

/** Changes whenever anything stored about a link does. It is stored too, so another rule would rewrite every link once. */
export function fingerprintOf(link: PlacedLink): number {
  const { oneway, maxSpeedKmh, speedKmh, lengthMeters, fromPoint, toPoint } = link;
  for (const text of [link.id, link.from, link.to, link.roadClass, link.name]) digest.addText(text);
  for (const value of [oneway, maxSpeedKmh, speedKmh, lengthMeters, fromPoint.x, fromPoint.y, toPoint.x, toPoint.y]) {
    digest.addNumber(value);
  }
  for (const coordinate of link.geometry) digest.addNumber(coordinate);
  if (link.roadRules !== "") digest.addText(link.roadRules);
  if (link.roadNumber) digest.addText(link.roadNumber);
  return digest.finish();
}

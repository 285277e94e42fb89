import type { Driving } from "../../roads/driving.js";
import { NO_ARC } from "../../roads/graph.js";
import { gatesOf, type Piece, type Place, pieceBetween } from "../../roads/place.js";

/** Pieces of road driven one after another, between two nodes. The first nodes are the locations. */
export interface Edge {
  tail: number;
  head: number;
  pieces: Piece[];
  meters: number;
  /** Whether its pieces are closed at some time. It then has no others, which would seem closed as well. */
  closes: boolean;
}

/** An edge is taken to meet a change of speed evenly along its length, which is near enough only for short ones. */
const LONGEST_EDGE_METERS: number = 2500;

/**
 * The useful arcs and the locations as a graph from which every junction is taken out that can go without adding edges.
 * Location `l` is reached at node `l`, and left from node `firstSource + l`. In a vehicle's graph those are two nodes:
 * a path that passed through a location could turn round there, or forget the zone that it is in.
 */
export function contract(
  { graph, closures }: Driving,
  places: Place[],
  isUseful: Uint8Array,
): { nodeCount: number; firstSource: number; edges: Edge[] } {
  const firstSource = graph.access ? places.length : 0;
  const nodes = new NodeSet(firstSource + places.length, (arc) => graph.access !== undefined && closures.has(arc));
  for (let arc = 0; arc < isUseful.length; arc++) {
    if (!isUseful[arc]) continue;
    nodes.join(nodes.of(graph.arcTail[arc]), nodes.of(graph.arcHead[arc]), { arc, meters: graph.arcMeters[arc] });
  }
  const stopsOnLink = new Map<number, number[]>();
  for (const [location, place] of places.entries()) {
    nodes.join(firstSource + location, location, { arc: NO_ARC, meters: 0 });
    for (const gate of gatesOf(graph, place, true)) nodes.join(firstSource + location, nodes.of(gate.junction), gate);
    for (const gate of gatesOf(graph, place, false)) nodes.join(nodes.of(gate.junction), location, gate);
    if ("link" in place) stopsOnLink.set(place.link, [...(stopsOnLink.get(place.link) ?? []), location]);
  }
  for (const locations of stopsOnLink.values()) {
    const fractionOf = (location: number): number => (places[location] as Place & { fraction: number }).fraction;
    locations.sort((a, b) => fractionOf(a) - fractionOf(b));
    for (let next = 1; next < locations.length; next++) {
      for (const [from, to] of [
        [locations[next - 1], locations[next]],
        [locations[next], locations[next - 1]],
      ]) {
        const piece = pieceBetween(graph, places[from], places[to]);
        if (piece) nodes.join(from, to, piece);
      }
    }
  }
  while (nodes.bypassAll() > 0);
  return { ...nodes.remaining(), firstSource };
}

class NodeSet {
  private readonly locationCount: number;
  private readonly closes: (arc: number) => boolean;
  private readonly nodeOfJunction: Map<number, number> = new Map();
  private readonly outgoing: Edge[][];
  private readonly incoming: Edge[][];

  constructor(locationCount: number, closes: (arc: number) => boolean) {
    this.closes = closes;
    this.locationCount = locationCount;
    this.outgoing = Array.from({ length: locationCount }, () => []);
    this.incoming = Array.from({ length: locationCount }, () => []);
  }

  of(junction: number): number {
    let node = this.nodeOfJunction.get(junction);
    if (node === undefined) {
      node = this.outgoing.push([]) - 1;
      this.incoming.push([]);
      this.nodeOfJunction.set(junction, node);
    }
    return node;
  }

  join(tail: number, head: number, piece: Piece): void {
    this.add({
      tail,
      head,
      pieces: piece.arc === NO_ARC ? [] : [piece],
      meters: piece.meters,
      closes: this.closes(piece.arc),
    });
  }

  /** Returns how many nodes went. */
  bypassAll(): number {
    let gone = 0;
    for (let node = this.locationCount; node < this.outgoing.length; node++) if (this.bypass(node)) gone++;
    return gone;
  }

  remaining(): { nodeCount: number; edges: Edge[] } {
    let nodeCount = 0;
    const numbers = this.outgoing.map((edges, node) =>
      node < this.locationCount || edges.length + this.incoming[node].length > 0 ? nodeCount++ : -1,
    );
    return {
      nodeCount,
      edges: this.outgoing.flat().map((edge) => ({ ...edge, tail: numbers[edge.tail], head: numbers[edge.head] })),
    };
  }

  private add(edge: Edge): void {
    if (edge.tail === edge.head) return;
    this.outgoing[edge.tail].push(edge);
    this.incoming[edge.head].push(edge);
  }

  private bypass(node: number): boolean {
    const [ins, outs] = [this.incoming[node], this.outgoing[node]];
    if (ins.length + outs.length === 0 || ins.length * outs.length > 16) return false;
    const pairs = ins.flatMap((into) => outs.filter((out) => out.head !== into.tail).map((out) => [into, out]));
    if (pairs.length > ins.length + outs.length) return false;
    if (pairs.some(([into, out]) => into.meters + out.meters > LONGEST_EDGE_METERS || into.closes !== out.closes))
      return false;
    for (const { tail } of ins) this.outgoing[tail] = this.outgoing[tail].filter((edge) => edge.head !== node);
    for (const { head } of outs) this.incoming[head] = this.incoming[head].filter((edge) => edge.tail !== node);
    this.incoming[node] = [];
    this.outgoing[node] = [];
    for (const [into, out] of pairs) {
      this.add({
        tail: into.tail,
        head: out.head,
        pieces: into.pieces.concat(out.pieces),
        meters: into.meters + out.meters,
        closes: into.closes,
      });
    }
    return true;
  }
}

import type { Driving } from "../../roads/driving.js";
import { NO_ARC } from "../../roads/graph.js";
import { gatesOf, type Piece, type Place, pieceBetween } from "../../roads/place.js";
import { groupBy } from "../../util/arrays.js";

/** A way between two nodes: a piece of road, or two shorter edges one after the other. The first nodes are the locations. */
export interface Edge extends Piece {
  tail: number;
  head: number;
  /** Whether its pieces are closed at some time. It then has no others, which would seem closed as well. */
  closes: boolean;
  halves: [Edge, Edge] | undefined;
}

/** An edge is taken to meet a change of speed evenly along its length, which is near enough only for short ones. */
const LONGEST_EDGE_METERS: number = 2500;

/**
 * The useful arcs and the locations as a graph from which every junction is taken out that can go without adding edges.
 * Location `l` is reached at node `l`, and left from node `firstSource + l`. In a vehicle's graph those are two nodes:
 * a path that passed through a location could turn round there, or forget the zone that it is in.
 * The edges come in the order of their tails.
 */
export function contract(
  { graph, closures }: Driving,
  places: Place[],
  isUseful: Uint8Array,
): { nodeCount: number; firstSource: number; edges: Edge[] } {
  const firstSource = graph.access ? places.length : 0;
  const closes = (arc: number): boolean => graph.access !== undefined && closures.has(arc);
  const nodes = new NodeSet(firstSource + places.length, graph.junctionCount, closes);
  for (let arc = 0; arc < isUseful.length; arc++) {
    if (!isUseful[arc]) continue;
    nodes.join(nodes.of(graph.arcTail[arc]), nodes.of(graph.arcHead[arc]), { arc, meters: graph.arcMeters[arc] });
  }
  for (const [location, place] of places.entries()) {
    nodes.join(firstSource + location, location, { arc: NO_ARC, meters: 0 });
    for (const gate of gatesOf(graph, place, true)) nodes.join(firstSource + location, nodes.of(gate.junction), gate);
    for (const gate of gatesOf(graph, place, false)) nodes.join(nodes.of(gate.junction), location, gate);
  }
  const onLinks = places.flatMap((place, location) => ("link" in place ? { ...place, location } : []));
  for (const onOne of groupBy(onLinks, ({ link }) => link).values()) {
    onOne.sort((a, b) => a.fraction - b.fraction);
    for (let next = 1; next < onOne.length; next++) {
      for (const [from, to] of [
        [onOne[next - 1], onOne[next]],
        [onOne[next], onOne[next - 1]],
      ]) {
        const piece = pieceBetween(graph, from, to);
        if (piece) nodes.join(from.location, to.location, piece);
      }
    }
  }
  while (nodes.bypassAll() > 0);
  return { ...nodes.remaining(), firstSource };
}

export function forEachPiece(edge: Edge, visit: (piece: Piece) => void): void {
  if (edge.halves) for (const half of edge.halves) forEachPiece(half, visit);
  else if (edge.arc !== NO_ARC) visit(edge);
}

const NO_NODE: number = -1;

class NodeSet {
  private readonly locationCount: number;
  private readonly closes: (arc: number) => boolean;
  private readonly nodeOfJunction: Int32Array;
  private readonly outgoing: Edge[][];
  private readonly incoming: Edge[][];

  constructor(locationCount: number, junctionCount: number, closes: (arc: number) => boolean) {
    this.closes = closes;
    this.locationCount = locationCount;
    this.nodeOfJunction = new Int32Array(junctionCount).fill(NO_NODE);
    this.outgoing = Array.from({ length: locationCount }, () => []);
    this.incoming = Array.from({ length: locationCount }, () => []);
  }

  of(junction: number): number {
    if (this.nodeOfJunction[junction] === NO_NODE) {
      this.nodeOfJunction[junction] = this.outgoing.push([]) - 1;
      this.incoming.push([]);
    }
    return this.nodeOfJunction[junction];
  }

  join(tail: number, head: number, { arc, meters }: Piece): void {
    this.add({ tail, head, arc, meters, closes: this.closes(arc), halves: undefined });
  }

  /** Returns how many nodes went. */
  bypassAll(): number {
    let gone = 0;
    for (let node = this.locationCount; node < this.outgoing.length; node++) {
      if (!this.mayGo(node)) continue;
      this.bypass(node);
      gone++;
    }
    return gone;
  }

  remaining(): { nodeCount: number; edges: Edge[] } {
    let nodeCount = 0;
    const numbers = this.outgoing.map((edges, node) =>
      node < this.locationCount || edges.length + this.incoming[node].length > 0 ? nodeCount++ : NO_NODE,
    );
    const edges = this.outgoing.flat();
    for (const edge of edges) {
      edge.tail = numbers[edge.tail];
      edge.head = numbers[edge.head];
    }
    return { nodeCount, edges };
  }

  private add(edge: Edge): void {
    if (edge.tail === edge.head) return;
    this.outgoing[edge.tail].push(edge);
    this.incoming[edge.head].push(edge);
  }

  private mayGo(node: number): boolean {
    const ins = this.incoming[node];
    const outs = this.outgoing[node];
    if (ins.length + outs.length === 0 || ins.length * outs.length > 16) return false;
    let joined = 0;
    for (const into of ins) {
      for (const out of outs) {
        if (out.head === into.tail) continue;
        if (into.meters + out.meters > LONGEST_EDGE_METERS || into.closes !== out.closes) return false;
        joined++;
      }
    }
    return joined <= ins.length + outs.length;
  }

  private bypass(node: number): void {
    const ins = this.incoming[node];
    const outs = this.outgoing[node];
    for (const into of ins) remove(this.outgoing[into.tail], into);
    for (const out of outs) remove(this.incoming[out.head], out);
    for (const into of ins) {
      for (const out of outs) {
        const { tail, closes } = into;
        this.add({ tail, head: out.head, arc: NO_ARC, meters: into.meters + out.meters, closes, halves: [into, out] });
      }
    }
    ins.length = outs.length = 0;
  }
}

function remove(edges: Edge[], edge: Edge): void {
  edges[edges.indexOf(edge)] = edges[edges.length - 1];
  edges.pop();
}

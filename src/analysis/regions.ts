// The decision regions of any constellation, and its exact error rates as sums over wedges (Craig 1991).
//
// Follow a ray from the point that was sent. The cost of the decision changes only where the ray crosses a
// boundary, so the mean cost is a sum over boundaries: the change in cost, times the probability of landing
// behind that boundary. That probability is a difference of two wedges.
import type { Constellation } from '../codes/constellation.js';
import type { Complex } from '../math/complex.js';
import { countOnes } from '../math/integers.js';

/**
 * What lies behind a line at `distance` from the point, on the rays that meet the line at less than `angle`,
 * to one side. Two wedges with an angle of π/2 make a half plane.
 */
export interface Wedge {
  distance: number;
  angle: number;
  weight: number;
}

/** The part of the line normal·x = offset from `from` to `to`, measured along the normal turned left. */
interface Edge {
  normal: Complex;
  offset: number;
  from: number;
  to: number;
  /** The point whose region lies behind the edge. */
  neighbour: number;
}

/** An edge across which the label's bits in `mask` flip. Before it, they are `bits`. */
interface Boundary extends Edge {
  mask: number;
  bits: number;
}

/** Lengths closer than this are equal. */
const TOLERANCE = 1e-9;
/** The most pairs of a point and a boundary to sum for a bit error rate. */
const MOST_SHADOWS = 2 ** 20;

const rounded = (value: number): number => Math.round(value / TOLERANCE);

/** Cuts off what lies behind `limit`, and says whether any of the edge is left. */
function trim(edge: Edge, limit: Edge): boolean {
  const along = edge.normal.re * limit.normal.im - edge.normal.im * limit.normal.re;
  const room =
    limit.offset - edge.offset * (edge.normal.re * limit.normal.re + edge.normal.im * limit.normal.im);
  if (Math.abs(along) < TOLERANCE) return room > 0;
  if (along > 0) edge.to = Math.min(edge.to, room / along);
  else edge.from = Math.max(edge.from, room / along);
  return edge.to - edge.from > TOLERANCE;
}

/** The edges of one point's Voronoi region. */
function regionOf(points: readonly Complex[], index: number): Edge[] {
  const own = points[index];
  let edges: Edge[] = [];
  // In a grid or a ring this order meets near points early, so that few edges come and go.
  for (let flips = 1; flips < points.length; flips++) {
    const neighbour = index ^ flips;
    const other = points[neighbour];
    const length = Math.sqrt((other.re - own.re) ** 2 + (other.im - own.im) ** 2);
    const normal = { re: (other.re - own.re) / length, im: (other.im - own.im) / length };
    const offset = (normal.re * (other.re + own.re) + normal.im * (other.im + own.im)) / 2;
    const bisector = { normal, offset, from: -Infinity, to: Infinity, neighbour };
    let at = 0;
    while (at < edges.length && trim(bisector, edges[at])) at++;
    if (at < edges.length) continue;
    edges = [...edges.filter((edge) => trim(edge, bisector)), bisector];
  }
  return edges;
}

/** Each edge once, joined to those that continue it with the same flip. Gray QAM is left with whole lines. */
function boundariesOf(regions: readonly Edge[][], labels: readonly number[]): Boundary[] {
  const pieces = regions.flatMap((edges, index) =>
    edges
      .filter(({ normal }) => (Math.abs(normal.re) > TOLERANCE ? normal.re > 0 : normal.im > 0))
      .map((edge) => {
        const mask = labels[index] ^ labels[edge.neighbour];
        return { ...edge, mask, bits: labels[index] & mask };
      }),
  );
  const lines = new Map<string, Boundary[]>();
  for (const piece of pieces.sort((a, b) => (a.from < b.from ? -1 : 1))) {
    const key = [piece.normal.re, piece.normal.im, piece.offset]
      .map(rounded)
      .concat(piece.mask, piece.bits)
      .join();
    const line = lines.get(key) ?? [];
    lines.set(key, line);
    const last = line.at(-1);
    if (last && piece.from - last.to < TOLERANCE) last.to = piece.to;
    else line.push(piece);
  }
  return [...lines.values()].flat();
}

/** Wedges of the same shape are kept once. Their weights are whole numbers, so they cancel exactly. */
type WedgeSum = Map<string, Wedge>;

function addWedge(sum: WedgeSum, distance: number, angle: number, weight: number): void {
  if (angle === 0) return;
  const key = `${rounded(distance)},${rounded(angle)}`;
  const wedge = sum.get(key);
  if (wedge) wedge.weight += weight;
  else sum.set(key, { distance, angle, weight });
}

/** Adds the probability of landing behind an edge, as seen from `point`, times the change in cost there. */
function addShadow(sum: WedgeSum, point: Complex, { normal, offset, from, to }: Edge, change: number): void {
  const ahead = offset - normal.re * point.re - normal.im * point.im;
  const distance = Math.abs(ahead);
  if (distance < TOLERANCE || change === 0) return;
  const foot = normal.re * point.im - normal.im * point.re;
  const addBeyond = (place: number, weight: number) => {
    if (place < foot) addWedge(sum, distance, Math.PI / 2, 2 * weight);
    addWedge(sum, distance, Math.atan2(distance, Math.abs(place - foot)), place < foot ? -weight : weight);
  };
  addBeyond(from, Math.sign(ahead) * change);
  addBeyond(to, -Math.sign(ahead) * change);
}

const meanOf = (sum: WedgeSum, size: number): Wedge[] =>
  [...sum.values()]
    .filter(({ weight }) => weight !== 0)
    .map((wedge) => ({ ...wedge, weight: wedge.weight / size }));

export interface ErrorWedges {
  /** Their probabilities add up to the symbol error rate. */
  symbols: Wedge[];
  /** These add up to the mean number of wrong bits in a symbol. Absent where there are too many to sum. */
  bits?: Wedge[];
}

export function errorWedges({ points, labels }: Constellation): ErrorWedges {
  const regions = points.map((_, index) => regionOf(points, index));
  const symbolSum: WedgeSum = new Map();
  for (const [index, edges] of regions.entries()) {
    for (const edge of edges) addShadow(symbolSum, points[index], edge, 1);
  }
  const symbols = meanOf(symbolSum, points.length);
  const boundaries = boundariesOf(regions, labels);
  if (boundaries.length * points.length > MOST_SHADOWS) return { symbols };
  const bitSum: WedgeSum = new Map();
  for (const [index, point] of points.entries()) {
    for (const boundary of boundaries) {
      const wrongBefore = countOnes((labels[index] & boundary.mask) ^ boundary.bits);
      addShadow(bitSum, point, boundary, countOnes(boundary.mask) - 2 * wrongBefore);
    }
  }
  return { symbols, bits: meanOf(bitSum, points.length) };
}

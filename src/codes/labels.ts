// Labels for a constellation that came without any, as near to a Gray code as a few tries get.
import type { Complex } from '../math/complex.js';
import { countOnes, gray } from '../math/integers.js';

/** Each point's nearest neighbours, allowing for coordinates that were rounded to a few digits. */
function nearestNeighbours(points: readonly Complex[]): number[][] {
  const distances = new Float64Array(points.length);
  return points.map((from, i) => {
    let least = Infinity;
    for (let k = 0; k < points.length; k++) {
      distances[k] = k === i ? Infinity : (from.re - points[k].re) ** 2 + (from.im - points[k].im) ** 2;
      least = Math.min(least, distances[k]);
    }
    const neighbours: number[] = [];
    for (let k = 0; k < points.length; k++) if (distances[k] <= 1.1 * least) neighbours.push(k);
    return neighbours;
  });
}

/** The Gray penalty (Smith 1975): the mean number of bits lost in an error to a nearest neighbour. */
function grayPenalty(neighbours: number[][], labels: number[]): number {
  const lost = neighbours.map(
    (near, i) => near.reduce((bits, k) => bits + countOnes(labels[i] ^ labels[k]), 0) / near.length,
  );
  return lost.reduce((a, b) => a + b) / lost.length;
}

type Coordinate = (point: Complex) => number;

/** Cuts the points into strips by one coordinate, and Gray-codes the strips and the places within them. */
function stripLabels(
  points: readonly Complex[],
  length: number,
  across: Coordinate,
  along: Coordinate,
): number[] {
  const by = (coordinate: Coordinate) => (a: number, b: number) =>
    coordinate(points[a]) - coordinate(points[b]);
  const order = [...points.keys()].sort(by(across));
  const labels: number[] = [];
  for (let strip = 0; strip * length < points.length; strip++) {
    const members = order.slice(strip * length, (strip + 1) * length).sort(by(along));
    for (const [place, point] of members.entries()) labels[point] = gray(strip) * length + gray(place);
  }
  return labels;
}

/**
 * Labels for points that came without any: the order given, Gray codes along the axes, or Gray codes round
 * rings, whichever has the least Gray penalty. For rectangular grids and PSK the result is a true Gray code.
 */
export function chooseLabels(points: readonly Complex[]): number[] {
  const candidates = [[...points.keys()]];
  for (let length = points.length; length >= 1; length /= 2) {
    candidates.push(
      stripLabels(
        points,
        length,
        ({ re }) => re,
        ({ im }) => im,
      ),
      stripLabels(
        points,
        length,
        ({ re, im }) => Math.hypot(re, im),
        ({ re, im }) => Math.atan2(im, re),
      ),
    );
  }
  const neighbours = nearestNeighbours(points);
  const penalties = candidates.map((labels) => grayPenalty(neighbours, labels));
  return candidates[penalties.indexOf(Math.min(...penalties))];
}

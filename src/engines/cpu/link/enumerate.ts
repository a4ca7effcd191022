// The detectors that slice and enumerate: shaders/conditional.wgsl and shaders/codebook.wgsl in float64.
import { type Alphabet, totalBits } from '../../../analysis/units.js';
import { triangle } from '../../../math/system.js';
import type { GroupShape } from '../../../plans/link.js';

/** Decides the group whose weights begin at `at`. `indices` holds a likely answer, and gets the best. */
export type GroupDetector = (weights: Float64Array, at: number, indices: Int32Array) => void;

/** The level of an axis with the least ½·g·x² − r·x, as its index. */
export function sliceAxis(top: number, gram: number, residual: number): number {
  if (top === 1 || !(gram > 0)) return -Number(residual > 0) & top;
  return Math.max(0, Math.min(top, Math.floor(0.5 * (residual / gram + top + 1))));
}

/** The point nearest to (x, y), as its index. */
export function nearestPoint(points: readonly number[], x: number, y: number): number {
  let best = 0;
  const distance = (i: number) => (points[2 * i] - x) ** 2 + (points[2 * i + 1] - y) ** 2;
  for (let i = 1; 2 * i < points.length; i++) if (distance(i) < distance(best)) best = i;
  return best;
}

const bitsOf = (alphabets: readonly Alphabet[]): Int32Array => Int32Array.from(alphabets, ({ bits }) => bits);

function unpack(bits: Int32Array, packed: number, indices: Int32Array): void {
  for (let unit = 0, rest = packed; unit < bits.length; rest >>>= bits[unit++]) {
    indices[unit] = rest & ((1 << bits[unit]) - 1);
  }
}

/** The least ½·g·x² − r·x on an axis. A binary one's square is a constant, and is left out. */
function slicedCost(bits: number, gram: number, residual: number): number {
  if (bits === 1) return -Math.abs(residual);
  const top = (1 << bits) - 1;
  const level = 2 * sliceAxis(top, gram, residual) - top;
  return level * (0.5 * gram * level - residual);
}

/** The enumerated axes' packed indices that have the best completion. `x` takes their levels. */
function bestHypothesis(
  weights: Float64Array,
  at: number,
  bits: Int32Array,
  x: Float64Array,
  hypotheses: number,
): number {
  const size = bits.length;
  const fixed = x.length;
  const y = at + ((size * (size + 1)) >> 1);
  let best = Infinity;
  let winner = 0;
  // A hypothesis with all its bits flipped is the negative, and shares its sums.
  for (let hypothesis = 0; hypothesis < hypotheses >> 1; hypothesis++) {
    let metric = 0;
    let negative = 0;
    for (let i = 0, row = at, rest = hypothesis; i < size; rest >>= bits[i], row += ++i) {
      const gram = weights[row + i];
      const projection = weights[y + i];
      let coupling = 0;
      for (let j = 0; j < i && j < fixed; j++) coupling += weights[row + j] * x[j];
      if (i < fixed) {
        const top = (1 << bits[i]) - 1;
        const level = 2 * (rest & top) - top;
        x[i] = level;
        metric += level * (0.5 * gram * level + coupling - projection);
        negative += level * (0.5 * gram * level + coupling + projection);
      } else {
        metric += slicedCost(bits[i], gram, projection - coupling);
        negative += slicedCost(bits[i], gram, projection + coupling);
      }
    }
    if (metric >= best && negative >= best) continue;
    best = Math.min(metric, negative);
    winner = negative < metric ? hypotheses - 1 - hypothesis : hypothesis;
  }
  return winner;
}

function axisDetector({ alphabets, enumerated }: GroupShape): GroupDetector {
  const bits = bitsOf(alphabets);
  const hypotheses = 2 ** totalBits(alphabets.slice(0, enumerated));
  const x = new Float64Array(enumerated);
  const y = triangle(bits.length);
  return (weights, at, indices) => {
    let rest = enumerated > 0 ? bestHypothesis(weights, at, bits, x, hypotheses) : 0;
    for (let i = 0, row = at; i < bits.length; rest >>= bits[i], row += ++i) {
      const top = (1 << bits[i]) - 1;
      if (i < enumerated) {
        indices[i] = rest & top;
        x[i] = 2 * indices[i] - top;
        continue;
      }
      let residual = weights[at + y + i];
      for (let j = 0; j < enumerated; j++) residual -= weights[row + j] * x[j];
      indices[i] = sliceAxis(top, weights[row + i], residual);
    }
  };
}

/** Gives the metric of the enumerated units' indices with the best completion, which it writes after them. */
function pointCompletion({
  alphabets,
  enumerated,
}: GroupShape): (...group: Parameters<GroupDetector>) => number {
  const tables = alphabets.map(({ points = [] }) => Float64Array.from(points));
  const x = new Float64Array(2 * tables.length);
  const y = triangle(x.length);
  return (weights, at, indices) => {
    let metric = 0;
    for (let unit = 0; unit < tables.length; unit++) {
      const [points, i] = [tables[unit], 2 * unit];
      const [upper, lower] = [at + triangle(i), at + triangle(i + 1)];
      let pullX = weights[at + y + i];
      let pullY = weights[at + y + i + 1];
      for (let j = 0; j < Math.min(i, 2 * enumerated); j++) {
        pullX -= weights[upper + j] * x[j];
        pullY -= weights[lower + j] * x[j];
      }
      let best = Infinity;
      const end = unit < enumerated ? indices[unit] + 1 : points.length / 2;
      for (let index = unit < enumerated ? indices[unit] : 0; index < end; index++) {
        const [px, py] = [points[2 * index], points[2 * index + 1]];
        const cost =
          px * (0.5 * weights[upper + i] * px + weights[lower + i] * py - pullX) +
          py * (0.5 * weights[lower + i + 1] * py - pullY);
        if (cost < best) [best, indices[unit], x[i], x[i + 1]] = [cost, index, px, py];
      }
      metric += best;
    }
    return metric;
  };
}

export function conditionalDetector(shape: GroupShape): GroupDetector {
  if (shape.width === 1) return axisDetector(shape);
  const { alphabets, enumerated } = shape;
  const hypotheses = 2 ** totalBits(alphabets.slice(0, enumerated));
  const complete = pointCompletion(shape);
  const bits = bitsOf(alphabets.slice(0, enumerated));
  const trial = new Int32Array(alphabets.length);
  return (weights, at, indices) => {
    let best = Infinity;
    for (let hypothesis = 0; hypothesis < hypotheses; hypothesis++) {
      unpack(bits, hypothesis, trial);
      const metric = complete(weights, at, trial);
      if (metric >= best) continue;
      best = metric;
      for (let unit = 0; unit < trial.length; unit++) indices[unit] = trial[unit];
    }
  };
}

export function codebookDetector({
  alphabets,
  stride,
  codebook = new Float64Array(),
}: GroupShape): GroupDetector {
  const bits = bitsOf(alphabets);
  return (weights, at, indices) => {
    let best = Infinity;
    let winner = 0;
    for (let row = 0; row < codebook.length; row += stride + 1) {
      let metric = 0;
      for (let k = 0; k < stride; k++) metric += codebook[row + 1 + k] * weights[at + k];
      if (metric >= best) continue;
      best = metric;
      winner = row;
    }
    unpack(bits, codebook[winner], indices);
  };
}

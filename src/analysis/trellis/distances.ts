// The distances of a trellis code, each the least over all error events. A search that is too large to
// finish gives undefined.
import type { BranchTable } from '../../codes/trellis/trellis.js';
import { type Complex, energy, subtract } from '../../math/complex.js';
import * as M from '../../math/matrix.js';
import { pack, shiftedDeterminant, unpack } from '../../math/packed.js';
import { eventSearch } from './events.js';
import type { BlockTrellis } from './scheme.js';

/** Numbers the distinct values of a symmetric function of two letters, as they are met. */
function gapKinds<Gap>(letters: number, measure: (a: number, b: number) => Gap, keyOf: (gap: Gap) => string) {
  const kinds: Gap[] = [];
  const known = new Map<string, number>();
  const rows: Int32Array[] = [];
  const kindOf = (a: number, b: number): number => {
    rows[a] ??= new Int32Array(letters).fill(-1);
    if (rows[a][b] < 0) {
      const gap = measure(a, b);
      rows[a][b] = known.get(keyOf(gap)) ?? kinds.push(gap) - 1;
      known.set(keyOf(gap), rows[a][b]);
    }
    return rows[a][b];
  };
  return { kinds, kindOf };
}

const rounded = (value: number): number => Math.round(value * 1e8);

export interface PointDistances {
  /** d²free, Σ|c − e|² (Memarzadeh 2001, equation 3.4). */
  freeSquared?: number;
  /** The blocks in which two paths differ (3.8). */
  hamming?: number;
  /** The product of those blocks' Σ|c − e|² (3.9), among the events of that Hamming distance. */
  product?: number;
}

/** Outweighs the logarithm of any block's distance, so that the Hamming distance is minimised first. */
const BLOCK_WEIGHT = 1e4;

/** An event may begin at any of the `phases`, the places in a block where a branch can begin. */
export function pointDistances(
  table: BranchTable,
  points: readonly Complex[],
  block: number,
  phases: number,
): PointDistances {
  const { kinds, kindOf } = gapKinds(
    points.length,
    (a, b) => energy(subtract(points[a], points[b])),
    (distance) => distance.toPrecision(10),
  );
  const search = eventSearch(table, kindOf);
  const freeSquared = search<number>({
    starts: [0],
    extend: (sum, gaps) => gaps.reduce((total, gap) => total + kinds[gap], sum),
    weight: (sum) => sum,
    key: () => '',
  });
  // `open` is the distance so far in the block that is being filled, of which `place` points are done.
  const event = search({
    starts: Array.from({ length: phases }, (_, i) => ({
      place: (i * block) / phases,
      open: 0,
      blocks: 0,
      log: 0,
    })),
    extend({ place, open, blocks, log }, gaps) {
      const next = { place, open, blocks, log };
      for (const gap of gaps) {
        if (next.open === 0 && kinds[gap] > 0) next.blocks += 1;
        next.open += kinds[gap];
        next.place = (next.place + 1) % block;
        if (next.place > 0) continue;
        next.log += Math.log(next.open || 1);
        next.open = 0;
      }
      return next;
    },
    weight: ({ open, blocks, log }) => BLOCK_WEIGHT * blocks + log + Math.log(open || 1),
    key: ({ place, open }) => `${place} ${rounded(open)}`,
  });
  return { freeSquared, hamming: event?.blocks, product: event && Math.exp(event.log) * (event.open || 1) };
}

export interface MatrixDistances {
  /** The least rank of ΣΔᴴΔ over an event's blocks: the diversity in slow fading, for one receive antenna. */
  rank?: number;
  /** The least det ΣΔᴴΔ. */
  determinant?: number;
  /** The least sum of the blocks' ranks: the diversity where each block fades by itself. */
  rankSum?: number;
}

/** det(G + εI) never falls as G grows, and orders Gram matrices by rank first and then by determinant. */
const EPSILON = 1e-8;

function rankOf(gram: M.Matrix): number {
  const { values } = M.hermitianEigen(gram);
  return values.filter((value) => value > 1e-10 * values[0] && value > 1e-18).length;
}

/** The rank and determinant criteria of Tarokh, Seshadri and Calderbank (1998, section II). */
export function matrixDistances({ branches, codewords }: BlockTrellis): MatrixDistances {
  const size = codewords[0][0].length;
  const keyOf = (gram: Float64Array) => gram.map(rounded).join();
  const { kinds, kindOf } = gapKinds(
    codewords.length,
    (a, b) => pack(M.gram(M.subtract(codewords[a], codewords[b]))),
    keyOf,
  );
  const search = eventSearch(branches, kindOf);
  const work = new Float64Array(2 * size * size);
  const volume = (gram: Float64Array) => shiftedDeterminant(gram, size, EPSILON, work);
  const gram = search<Float64Array>({
    starts: [new Float64Array(2 * size * size)],
    extend(sum, gaps) {
      const next = sum.slice();
      for (const gap of gaps) for (let i = 0; i < next.length; i++) next[i] += kinds[gap][i];
      return next;
    },
    weight: (sum) => Math.log(volume(sum) || Number.MIN_VALUE),
    key: keyOf,
    // Round a loop, a singular sum can grow for ever without gaining rank. Its earlier self outdoes it.
    outdone: (sum, earlier) =>
      volume(sum) < 1e4 * EPSILON && earlier.some((other) => exceeds(sum, other, size)),
    cost: size * size,
  });
  const ranks: number[] = [];
  const rankSum = search<number>({
    starts: [0],
    extend(sum, gaps) {
      for (const gap of gaps) ranks[gap] ??= rankOf(unpack(kinds[gap], size));
      return gaps.reduce((total, gap) => total + ranks[gap], sum);
    },
    weight: (sum) => sum,
    key: () => '',
  });
  if (!gram) return { rankSum };
  const rank = rankOf(unpack(gram, size));
  return { rank, determinant: rank === size ? M.determinant(unpack(gram, size)).re : 0, rankSum };
}

/** Whether A − B is positive semidefinite. */
function exceeds(a: Float64Array, b: Float64Array, size: number): boolean {
  for (let i = 0; i < a.length; i += 2 * size + 2) if (a[i] < b[i] - EPSILON) return false;
  const excess = a.map((value, i) => value - b[i]);
  return M.hermitianEigen(unpack(excess, size)).values[size - 1] > -EPSILON;
}

// The tally of an error-rate plan: the number of samples, then one or more counters.
// Counter 0 holds all errors. Several users have one more each, and importance sampling has one of weighted
// errors, followed by the largest weight. shaders/errors.wgsl writes the same layout.
import type { Moments } from '../math/statistics.js';

/** The sum and the sum of squares of symbol, bit and block errors, then the samples with any error. */
export const COUNTER_SUMS = 7;

const PLACES = { symbols: 0, bits: 2, blocks: 4 } as const;
export type Counted = keyof typeof PLACES;

/** Adds one sample's errors to a counter. */
export function countErrors(
  sums: Float64Array,
  counter: number,
  symbols: number,
  bits: number,
  blocks: number,
): void {
  const at = counter * COUNTER_SUMS;
  sums[at] += symbols;
  sums[at + 1] += symbols * symbols;
  sums[at + 2] += bits;
  sums[at + 3] += bits * bits;
  sums[at + 4] += blocks;
  sums[at + 5] += blocks * blocks;
  if (symbols > 0) sums[at + 6] += 1;
}

export const WEIGHTED_SUMS = 2 * COUNTER_SUMS + 1;

/** Kernels count weights in a unit that keeps them within f32. This takes a tally back to plain numbers. */
export function scaleWeights(tally: readonly number[], unit: number): number[] {
  const powers = [0, ...new Array(COUNTER_SUMS).fill(0), 1, 2, 1, 2, 1, 2, 0, 1];
  return tally.map((sum, i) => sum * unit ** powers[i]);
}

export function errorMoments(tally: readonly number[], counter: number, counted: Counted): Moments {
  const at = 1 + counter * COUNTER_SUMS + PLACES[counted];
  return { samples: tally[0], sum: tally[at], squares: tally[at + 1] };
}

/** The samples with any error. Where a sample is a frame, these are the frame errors. */
export function failedSamples(tally: readonly number[], counter: number): Moments {
  const sum = tally[(counter + 1) * COUNTER_SUMS];
  return { samples: tally[0], sum, squares: sum };
}
